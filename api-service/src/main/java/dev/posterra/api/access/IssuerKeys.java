package dev.posterra.api.access;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The issuer's public keys, found by OpenID discovery when the first token comes. Spring's own source would ask the
 * issuer for every token with an unknown key, and let any number of threads wait on one that hangs.
 */
final class IssuerKeys implements JWKSource<SecurityContext>, Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(IssuerKeys.class);

    private static final int TIMEOUT_MILLIS = 3000;
    private static final int MOST_BYTES = 1 << 20;
    private static final int MOST_WAITING = 32;
    private static final Duration KEPT = Duration.ofMinutes(5);
    private static final Duration KEPT_IN_OUTAGE = Duration.ofHours(1);
    private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(3);

    private final String issuer;
    private final ResourceRetriever web = new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MOST_BYTES);
    private final Semaphore waiting = new Semaphore(MOST_WAITING);
    private final JWKSource<SecurityContext> cached;
    private volatile boolean lastFetchWorked;

    IssuerKeys(String issuer) {
        this.issuer = issuer;
        cached = JWKSourceBuilder.create(new Discovery())
                .cache(KEPT.toMillis(), 2L * TIMEOUT_MILLIS)
                .rateLimited(BETWEEN_FETCHES.toMillis())
                .outageTolerant(KEPT_IN_OUTAGE.toMillis())
                .build();
    }

    @Override
    public List<JWK> get(JWKSelector selector, @Nullable SecurityContext context) throws KeySourceException {
        if (!waiting.tryAcquire()) {
            throw new JWKSetUnavailableException("Too many requests wait for " + issuer);
        }
        try {
            return cached.get(selector, context);
        } catch (RateLimitReachedException askedJustNow) {
            if (lastFetchWorked) {
                return List.of();
            }
            throw askedJustNow;
        } finally {
            waiting.release();
        }
    }

    @Override
    public void close() throws IOException {
        ((Closeable) cached).close();
    }

    static boolean isWebAddress(@Nullable String text) {
        return text != null && text.matches("https?://[^\\s/]\\S*");
    }

    private final class Discovery implements JWKSetSource<SecurityContext> {
        @Override
        public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, @Nullable SecurityContext context)
                throws KeySourceException {
            try {
                JWKSet keys = JWKSet.parse(read(keysAddress()));
                lastFetchWorked = true;
                return keys;
            } catch (IOException | ParseException | IllegalArgumentException failure) {
                lastFetchWorked = false;
                LOG.warn("The keys of the issuer {} could not be fetched: {}", issuer, failure.toString());
                throw new JWKSetUnavailableException("No keys from " + issuer, failure);
            }
        }

        private String keysAddress() throws IOException, ParseException {
            Map<String, Object> metadata =
                    JSONObjectUtils.parse(read(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration"));
            if (!issuer.equals(metadata.get("issuer"))) {
                throw new IOException("It calls itself " + metadata.get("issuer")
                        + ", which posterra.auth.oidc.issuer must match exactly");
            }
            if (metadata.get("jwks_uri") instanceof String address && isWebAddress(address)) {
                return address;
            }
            throw new IOException("Its metadata have no jwks_uri on the web");
        }

        private String read(String address) throws IOException {
            return web.retrieveResource(URI.create(address).toURL()).getContent();
        }

        @Override
        public void close() {}
    }
}
