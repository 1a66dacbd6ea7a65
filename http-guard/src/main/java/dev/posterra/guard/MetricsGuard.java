package dev.posterra.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/** Metrics are about all projects, so no project's key opens them: they have a token of their own. */
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
final class MetricsGuard extends OncePerRequestFilter {
    private static final String SCHEME = "Bearer ";

    private final AuthSettings settings;
    private final ActuatorPaths actuator;

    MetricsGuard(AuthSettings settings, ActuatorPaths actuator) {
        this.settings = settings;
        this.actuator = actuator;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !settings.guardsMetrics() || !actuator.contains(request) || actuator.isHealth(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (isToken(requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), ""))) {
            chain.doFilter(request, response);
            return;
        }
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"posterra-metrics\"");
        Problem.of(
                        HttpStatus.UNAUTHORIZED,
                        "Metrics need a token of their own. Set posterra.auth.metrics-token, and send it as"
                                + " 'Authorization: Bearer TOKEN'.")
                .send(response);
    }

    private boolean isToken(String header) {
        // The time that the comparison takes depends only on the length of its first argument.
        return !settings.metricsToken().isEmpty()
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        header.substring(SCHEME.length()).strip().getBytes(UTF_8),
                        settings.metricsToken().getBytes(UTF_8));
    }
}
