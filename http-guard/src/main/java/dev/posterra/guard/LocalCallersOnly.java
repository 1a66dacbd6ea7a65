package dev.posterra.guard;

import dev.posterra.documents.Text;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps web pages from driving a server that has no authentication. A browser on this machine can reach loopback for
 * any site, but it says so in headers that a page cannot set. Programs send only {@code Host}.
 */
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class LocalCallersOnly extends OncePerRequestFilter {
    /** By its text, since a site's own name can be made to resolve to loopback. Any port, since a tunnel changes it. */
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

    private static final Set<String> OWN_SITE = Set.of("same-origin", "none");

    private final Exposure exposure;

    LocalCallersOnly(Exposure exposure) {
        this.exposure = exposure;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return exposure.isGuarded();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<String> fault = fault(request);
        if (fault.isEmpty()) {
            chain.doFilter(request, response);
            return;
        }
        Problem.of(
                        HttpStatus.FORBIDDEN,
                        "This server has no authentication, so it " + fault.get()
                                + ". To serve others, turn authentication on with posterra.auth.keys=true.")
                .send(response);
    }

    private static Optional<String> fault(HttpServletRequest request) {
        // Not getServerName(), which may follow an X-Forwarded-Host that a page can set.
        String host = request.getHeader(HttpHeaders.HOST);
        if (host != null && !LOOPBACK.matcher(host).matches()) {
            return Optional.of("answers only as localhost or 127.0.0.1, not as " + Text.quote(host));
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin != null && !origin.equalsIgnoreCase(request.getScheme() + "://" + host)) {
            return Optional.of("answers only its own pages, not those of " + Text.quote(origin));
        }
        // An image, a script or a link sends no Origin.
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null && !OWN_SITE.contains(site) && !isLinkToPage(request)) {
            return Optional.of("answers only its own pages, not those of another site or port");
        }
        return Optional.empty();
    }

    private static boolean isLinkToPage(HttpServletRequest request) {
        return request.getMethod().equals("GET")
                && "document".equals(request.getHeader("Sec-Fetch-Dest"))
                && !request.getServletPath().startsWith("/v1/");
    }
}
