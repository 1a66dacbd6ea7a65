package dev.posterra.api.access;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.KeySourceException;
import dev.posterra.documents.Text;
import dev.posterra.guard.AuthSettings;
import dev.posterra.guard.UnsafeSettingsException;
import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.Role;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Checks an OIDC issuer's JWTs: their signature, issuer, audience and times. Two claims give the project and the role. */
final class TokenCheck implements Closeable {
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private final AuthSettings.Oidc settings;
    private final Clock clock;
    private final IssuerKeys keys;
    private final NimbusJwtDecoder decoder;

    TokenCheck(AuthSettings.Oidc settings, Clock clock) {
        checkSettings(settings);
        this.settings = settings;
        this.clock = clock;
        keys = new IssuerKeys(settings.issuer());
        // These are the algorithms with public keys: neither "none" nor a shared secret is among them.
        decoder = NimbusJwtDecoder.withJwkSource(keys)
                .jwsAlgorithms(allowed -> allowed.addAll(List.of(SignatureAlgorithm.values())))
                .build();
        JwtTimestampValidator times = new JwtTimestampValidator(CLOCK_SKEW);
        times.setClock(clock);
        times.setAllowEmptyExpiryClaim(false);
        times.setAllowEmptyNotBeforeClaim(true);
        decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                times, new JwtIssuerValidator(settings.issuer()), new JwtAudienceValidator(settings.audience())));
    }

    private static void checkSettings(AuthSettings.Oidc settings) {
        if (!IssuerKeys.isWebAddress(settings.issuer())) {
            throw new UnsafeSettingsException(
                    "posterra.auth.oidc.issuer is " + Text.quote(settings.issuer()) + ", which is not a URL.",
                    "Set it to the 'iss' of your tokens, which starts with https://.");
        }
        if (settings.audience().isBlank()) {
            throw new UnsafeSettingsException(
                    "Without an audience, the issuer's tokens for any other service would be accepted.",
                    "Set posterra.auth.oidc.audience to the 'aud' of the tokens that are meant for Posterra.");
        }
    }

    Caller identify(String bearer) {
        Jwt token = decode(bearer);
        Instant end = requireNonNull(token.getExpiresAt()).plus(CLOCK_SKEW);
        return new Caller(project(token), role(token), () -> clock.instant().isBefore(end));
    }

    private Jwt decode(String bearer) {
        try {
            return decoder.decode(bearer);
        } catch (JwtException refused) {
            if (refused.getCause() instanceof KeySourceException) {
                throw Denial.unchecked("The issuer's keys cannot be fetched, so the token cannot be checked.");
            }
            throw Denial.invalid("The token is not accepted: " + Text.quote(String.valueOf(refused.getMessage()), 200)
                    + ". Get a new one for this service from its issuer.");
        }
    }

    private ProjectName project(Jwt token) {
        List<String> names = words(token, settings.projectClaim());
        if (names.size() != 1 || !ProjectName.isValid(names.get(0))) {
            throw Denial.forbidden("The token's claim " + Text.quote(settings.projectClaim())
                    + " must name one project, in " + ProjectName.RULE + ". Have the issuer add that.");
        }
        return new ProjectName(names.get(0));
    }

    private Role role(Jwt token) {
        List<String> roles = words(token, settings.rolesClaim());
        if (roles.contains(settings.writeRole())) {
            return Role.WRITE;
        }
        if (roles.contains(settings.readRole())) {
            return Role.READ;
        }
        throw Denial.forbidden("The token's claim " + Text.quote(settings.rolesClaim()) + " has neither "
                + Text.quote(settings.readRole()) + " nor " + Text.quote(settings.writeRole())
                + ". Have the issuer grant one.");
    }

    /** A claim that is a list, or a text with spaces as {@code scope} is. */
    private static List<String> words(Jwt token, String name) {
        Object claim = claim(token.getClaims(), name);
        if (claim instanceof Collection<?> list) {
            return list.stream()
                    .filter(String.class::isInstance)
                    .map(String.class::cast)
                    .toList();
        }
        return claim instanceof String text ? List.of(text.split(" ", -1)) : List.of();
    }

    /** Dots lead into nested claims, unless they are part of a name, as they are where that is a URL. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        String[] steps = name.split("\\.", 2);
        return !claims.containsKey(name) && steps.length == 2 && claims.get(steps[0]) instanceof Map<?, ?> nested
                ? claim(nested, steps[1])
                : claims.get(name);
    }

    @Override
    public void close() throws IOException {
        keys.close();
    }
}
