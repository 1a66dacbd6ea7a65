package dev.posterra.api.access;

import dev.posterra.api.pages.Pages;
import dev.posterra.guard.ActuatorPaths;
import dev.posterra.guard.AuthSettings;
import dev.posterra.guard.Problem;
import dev.posterra.store.keys.ApiKeyStore;
import dev.posterra.store.keys.Role;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.access.intercept.RequestMatcherDelegatingAuthorizationManager;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * Spring Security's filters for a bearer token, and no others: with no cookie there is no session, login or request
 * forgery. A server without authentication loads none of this.
 */
@Configuration(proxyBeanMethods = false)
@Conditional(AccessConfiguration.IfAuthenticating.class)
class AccessConfiguration {
    /** These are posts only because they have a body. They store nothing. */
    private static final List<String> READING_POSTS = List.of("/v1/jobs/validate", "/v1/posteriors/*/log-density");

    static final class IfAuthenticating implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return AuthSettings.of(context.getEnvironment()).authenticates();
        }
    }

    /** The store is found on first use, since filters are made before the database is ready. */
    @Bean
    Credentials credentials(AuthSettings settings, @Lazy ApiKeyStore keys, Clock clock) {
        return new Credentials(
                settings.keys() ? Optional.of(new KeyCheck(keys, clock)) : Optional.empty(),
                settings.oidc().isEnabled() ? Optional.of(new TokenCheck(settings.oidc(), clock)) : Optional.empty());
    }

    /** The actuator has its own guard. Whatever else is not a page's file needs a role, so a new route is closed. */
    @Bean
    FilterChainProxy securityFilters(Credentials credentials, ActuatorPaths actuator) {
        FilterChainProxy filters = new FilterChainProxy(List.of(
                new DefaultSecurityFilterChain(new OrRequestMatcher(actuator::contains, gets(Pages.PATHS))),
                new DefaultSecurityFilterChain(
                        AnyRequestMatcher.INSTANCE,
                        authentication(credentials),
                        new AnonymousAuthenticationFilter("anonymous"),
                        refusals(),
                        authorisation())));
        filters.setRequestRejectedHandler((request, response, rejected) -> Problem.of(
                        HttpStatus.BAD_REQUEST,
                        "The path or a header is not in plain form. Leave out //, dot segments, semicolons and"
                                + " control characters.")
                .send(response));
        return filters;
    }

    private static Filter authentication(Credentials credentials) {
        BearerTokenAuthenticationFilter filter = new BearerTokenAuthenticationFilter(credentials);
        filter.setAuthenticationEntryPoint(AccessConfiguration::refuse);
        filter.setAuthenticationFailureHandler(AccessConfiguration::refuse);
        return filter;
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        Denial denial = cause instanceof Denial known
                ? known
                : Denial.invalid("The Authorization header must be 'Bearer', a space and a key or token.");
        denial.send(response);
    }

    private static Filter refusals() {
        ExceptionTranslationFilter filter = new ExceptionTranslationFilter(
                (request, response, anonymous) -> Denial.missing().send(response), new NullRequestCache());
        filter.setAccessDeniedHandler((request, response, denied) -> Denial.forbidden(
                        "This may store or change something, and your role is read. Use a key or token with the role"
                                + " write.")
                .send(response));
        return filter;
    }

    private static Filter authorisation() {
        return new AuthorizationFilter(RequestMatcherDelegatingAuthorizationManager.builder()
                .requestMatchers(gets(List.of("/**")), matcher(HttpMethod.POST, READING_POSTS))
                .hasAuthority(Role.READ.label())
                .anyRequest()
                .hasAuthority(Role.WRITE.label())
                .build());
    }

    private static RequestMatcher gets(List<String> paths) {
        return new OrRequestMatcher(matcher(HttpMethod.GET, paths), matcher(HttpMethod.HEAD, paths));
    }

    private static RequestMatcher matcher(HttpMethod method, List<String> paths) {
        return new OrRequestMatcher(paths.stream()
                .<RequestMatcher>map(
                        path -> PathPatternRequestMatcher.withDefaults().matcher(method, path))
                .toList());
    }
}
