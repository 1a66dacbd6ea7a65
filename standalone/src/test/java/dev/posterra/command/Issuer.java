package dev.posterra.command;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.posterra.documents.Documents;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/** An OIDC issuer on loopback: its discovery document and its keys. It is down until it is opened. */
final class Issuer implements AutoCloseable {
    static final String AUDIENCE = "posterra";

    private final HttpServer server;
    private volatile RSAKey key = newKey();
    private volatile boolean open;

    Issuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve("/realm/.well-known/openid-configuration", () -> Map.of("issuer", url(), "jwks_uri", url() + "/keys"));
        serve("/realm/keys", () -> new JWKSet(key).toJSONObject());
        server.start();
    }

    private void serve(String path, Supplier<Object> document) {
        server.createContext(path, exchange -> {
            exchange.sendResponseHeaders(open ? 200 : 503, 0);
            exchange.getResponseBody().write(Documents.JSON.writeValueAsBytes(document.get()));
            exchange.close();
        });
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/realm";
    }

    void setOpen(boolean answering) {
        open = answering;
    }

    void rotateKey() {
        key = newKey();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID(UUID.randomUUID().toString()).generate();
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
    }

    String keyId() {
        return key.getKeyID();
    }

    /** Those of a good token, with the roles where Keycloak puts them. */
    JWTClaimsSet.Builder claims(String project, String... roles) {
        return new JWTClaimsSet.Builder()
                .issuer(url())
                .audience(List.of("another-service", AUDIENCE))
                .claim("exp", Instant.now().plusSeconds(600).getEpochSecond())
                .claim("project", project)
                .claim("realm_access", Map.of("roles", List.of(roles)));
    }

    String token(JWTClaimsSet.Builder claims) {
        return token(claims, key, keyId());
    }

    static String token(JWTClaimsSet.Builder claims, RSAKey signer, String keyId) {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(new JOSEObjectType("at+jwt"))
                        .keyID(keyId)
                        .build(),
                claims.build());
        try {
            token.sign(new RSASSASigner(signer));
        } catch (JOSEException failure) {
            throw new IllegalStateException(failure);
        }
        return token.serialize();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
