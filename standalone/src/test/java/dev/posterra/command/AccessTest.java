package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.ApiKeyStore;
import dev.posterra.store.keys.KeyText;
import dev.posterra.store.keys.Role;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The API and a runner with keys, an issuer, a metrics token and tight limits. */
class AccessTest {
    private static final String METRICS_TOKEN = "for-the-scraper";

    @TempDir
    static Path folder;

    private static Issuer issuer;
    private static ApiKeyStore keys;
    private static ConfigurableApplicationContext context;
    private static ContractClient anyone;
    private static ContractClient early;

    @BeforeAll
    static void start() throws IOException {
        TestDatabase database = TestDatabase.create();
        keys = KeyDatabase.outside(Map.of(
                        "SPRING_DATASOURCE_URL", database.url(),
                        "SPRING_DATASOURCE_USERNAME", database.user(),
                        "SPRING_DATASOURCE_PASSWORD", database.password()))
                .keys();
        KeyText beforeAnyService = key("early", Role.READ, null);
        issuer = new Issuer();
        context = new SpringApplicationBuilder(EmbeddedStack.Application.class)
                .run(database.arguments(
                        folder,
                        "--posterra.auth.keys=true",
                        "--posterra.auth.oidc.issuer=" + issuer.url(),
                        "--posterra.auth.oidc.audience=" + Issuer.AUDIENCE,
                        "--posterra.auth.oidc.roles-claim=realm_access.roles",
                        "--posterra.auth.metrics-token=" + METRICS_TOKEN,
                        "--posterra.limits.simulation=0s",
                        "--posterra.limits.heavy=1",
                        "--posterra.limits.patience=2s",
                        "--posterra.limits.streams=1",
                        "--posterra.queue.limit=2",
                        "--posterra.runner.slots=1"));
        anyone = new ContractClient(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
        early = anyone.withBearer(beforeAnyService.reveal());
    }

    @AfterAll
    static void stop() {
        context.close();
        issuer.close();
    }

    private static KeyText key(String project, Role role, Instant expiresAt) {
        KeyText key = KeyText.generate();
        keys.add(key, new ProjectName(project), role, "test", expiresAt);
        return key;
    }

    private static ContractClient client(String project, Role role) {
        return anyone.withBearer(key(project, role, null).reveal());
    }

    @Nested
    class Routes extends EveryRoute {
        Routes() {
            super(anyone, AccessTest::client);
        }
    }

    @Nested
    class Load extends HeavyLoad {
        Load() {
            super(anyone, key("load", Role.WRITE, null), keys, context.getBean(MeterRegistry.class));
        }
    }

    private static String refusal(String bearer, int status) {
        ContractClient.Answer answer = anyone.withBearer(bearer).get("/v1/jobs");
        String detail = answer.errors(status).get("");
        assertThat(answer.header("WWW-Authenticate")).contains(status == 401 ? "invalid_token" : "insufficient_scope");
        return detail;
    }

    @Test
    void onlyHealthAndThePagesFilesArePublic() {
        assertThat(anyone.get("/actuator/health").json(200).propertyNames()).isSubsetOf("status", "groups");
        for (String path : List.of(
                "/actuator/health/liveness",
                "/",
                "/jobs/1",
                "/dashboard/main.js",
                "/docs/index.html",
                "/openapi.yaml",
                "/webjars/preact/dist/preact.umd.js")) {
            assertThat(anyone.get(path).status()).as(path).isEqualTo(200);
        }
        for (String path : List.of("/actuator", "/actuator/prometheus", "/error", "/v2", "/%761/jobs")) {
            assertThat(anyone.get(path).errors(401)).as(path).hasSize(1);
        }
        assertThat(anyone.get("/dashboard/../v1/jobs").errors(400)).hasSize(1);
    }

    @Test
    void metricsAndDataHaveCredentialsOfTheirOwn() {
        assertThat(anyone.withBearer(METRICS_TOKEN).get("/actuator/prometheus").text())
                .contains("posterra_heavy_waiting{lane=\"queries\"}");
        assertThat(client("metrics", Role.WRITE).get("/actuator/prometheus").status())
                .isEqualTo(401);
        assertThat(refusal(METRICS_TOKEN, 401)).contains("not accepted");
    }

    @Test
    void aKeyIsStoredOnlyAsADigestAndWorksUntilItEnds() {
        early.get("/v1/jobs").json(200);
        KeyText key = key("keys", Role.READ, Instant.now().plusSeconds(600));
        ContractClient holder = anyone.withBearer(key.reveal());
        holder.get("/v1/jobs").json(200);
        String secret = key.reveal().substring(key.reveal().lastIndexOf('_') + 1);
        assertThat(context.getBean(JdbcClient.class)
                        .sql("select k::text from api_key k where id = ?")
                        .param(key.id())
                        .query(String.class)
                        .single())
                .doesNotContain(secret);

        assertThat(refusal(key.reveal().replace(secret, "0".repeat(64)), 401)).contains("does not know");
        assertThat(refusal(key.reveal().substring(0, 40), 401)).contains("cut short");
        assertThat(refusal("two words", 401)).contains("Authorization header");
        assertThat(refusal(key("keys", Role.READ, Instant.now().minusSeconds(1)).reveal(), 401))
                .contains("expired");

        assertThat(keys.revoke(key.id())).isPresent();
        await().until(() -> holder.get("/v1/jobs").status() == 401);
        assertThat(refusal(key.reveal(), 401)).contains("revoked");
    }

    /** One test, since it follows the issuer from down, through a new key, to down again. */
    @Test
    void tokensAreCheckedAndAnIssuerThatIsDownStopsNothingElse() {
        ContractClient writer = anyone.withBearer(issuer.token(issuer.claims("oidc", "offline", "write")));
        for (int attempt = 0; attempt < 3; attempt++) {
            ContractClient.Answer unchecked = writer.get("/v1/jobs");
            assertThat(unchecked.errors(503).get("")).contains("issuer");
            assertThat(unchecked.header("Retry-After")).isNotEmpty();
        }
        early.get("/v1/jobs").json(200);

        issuer.setOpen(true);
        await().until(() -> writer.get("/v1/jobs").status() == 200);
        String dataset = "/v1/datasets/" + writer.upload(Specs.csv());
        ContractClient reader = anyone.withBearer(issuer.token(issuer.claims("oidc", "read")));
        reader.get(dataset).json(200);
        reader.delete(dataset).json(403);
        client("oidc", Role.READ).get(dataset).json(200);
        anyone.withBearer(issuer.token(issuer.claims("other", "write")))
                .get(dataset)
                .json(404);
        badTokensAreRefused();

        issuer.rotateKey();
        ContractClient renewed = anyone.withBearer(issuer.token(issuer.claims("oidc", "read")));
        await().until(() -> renewed.get(dataset).status() == 200);
        issuer.setOpen(false);
        renewed.get(dataset).json(200);
    }

    private static void badTokensAreRefused() {
        Supplier<JWTClaimsSet.Builder> good = () -> issuer.claims("oidc", "write");
        long now = Instant.now().getEpochSecond();
        assertThat(refusal(issuer.token(good.get().issuer(issuer.url() + "2")), 401))
                .contains("iss");
        assertThat(refusal(issuer.token(good.get().audience("another-service")), 401))
                .contains("aud");
        assertThat(refusal(issuer.token(good.get().claim("aud", null)), 401)).contains("aud");
        assertThat(refusal(issuer.token(good.get().claim("exp", now - 30)), 401))
                .contains("expired");
        assertThat(refusal(issuer.token(good.get().claim("exp", null)), 401)).contains("exp");
        assertThat(refusal(issuer.token(good.get().claim("nbf", now + 300)), 401))
                .contains("before");
        RSAKey other = Issuer.newKey();
        for (String token : List.of(
                new PlainJWT(good.get().build()).serialize(),
                Issuer.token(good.get(), other, issuer.keyId()),
                Issuer.token(good.get(), other, "a"),
                Issuer.token(good.get(), other, "b"),
                Issuer.token(good.get(), other, "c"))) {
            assertThat(refusal(token, 401)).contains("not accepted");
        }
        assertThat(refusal(issuer.token(issuer.claims("oidc", "admin")), 403)).contains("realm_access.roles");
        for (Object project : Arrays.asList(null, "No Name", List.of("one", "two"))) {
            assertThat(refusal(issuer.token(good.get().claim("project", project)), 403))
                    .contains("one project");
        }
    }

    @Test
    void theClientSendsItsKeyAndLearnsWhyALargeUploadWasRefused(@TempDir Path files) throws IOException {
        Path large = Files.write(files.resolve("large"), new byte[30 << 20]);
        URI server = URI.create(anyone.base());
        ApiClient reader = new ApiClient(server, key("client", Role.READ, null).reveal() + "\n");

        assertThat(reader.get("/v1/jobs").path("items")).isEmpty();
        assertThatThrownBy(() -> reader.upload("/v1/datasets", large)).hasMessageContainingAll("403", "write");
        assertThatThrownBy(() -> new ApiClient(server, "").upload("/v1/datasets", large))
                .hasMessageContainingAll("401", "POSTERRA_API_KEY");
    }
}
