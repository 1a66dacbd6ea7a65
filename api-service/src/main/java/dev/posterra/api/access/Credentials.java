package dev.posterra.api.access;

import dev.posterra.store.keys.KeyText;
import dev.posterra.store.keys.Role;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;

/** Turns what follows {@code Bearer} into a {@link Caller}. Its prefix tells an API key from an issuer's token. */
record Credentials(Optional<KeyCheck> keys, Optional<TokenCheck> tokens) implements AuthenticationManager, Closeable {
    /** That of this thread's request. */
    static Caller caller() {
        Authentication current = SecurityContextHolder.getContext().getAuthentication();
        if (current != null && current.getPrincipal() instanceof Caller caller) {
            return caller;
        }
        throw new IllegalStateException("A route was reached without authentication");
    }

    @Override
    public Authentication authenticate(Authentication request) {
        Caller caller = identify(((BearerTokenAuthenticationToken) request).getToken());
        String[] roles = Stream.of(Role.values())
                .filter(caller.role()::includes)
                .map(Role::label)
                .toArray(String[]::new);
        return new PreAuthenticatedAuthenticationToken(caller, null, AuthorityUtils.createAuthorityList(roles));
    }

    private Caller identify(String bearer) {
        if (bearer.startsWith(KeyText.PREFIX)) {
            return keys.orElseThrow(() -> Denial.invalid("This server takes no API keys. Send an OIDC access token."))
                    .identify(bearer);
        }
        return tokens.orElseThrow(
                        () -> Denial.invalid("This is not an API key, which starts with " + KeyText.PREFIX + "."))
                .identify(bearer);
    }

    @Override
    public void close() throws IOException {
        if (tokens.isPresent()) {
            tokens.get().close();
        }
    }
}
