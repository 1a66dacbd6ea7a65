package dev.posterra.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.external.BlackBox;
import dev.posterra.external.BlackBoxPhysics;
import dev.posterra.physics.Physics;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
    private static final double[] INPUT = {2, 9, -3};

    private static Endpoint endpoint(ModelServer server, Duration timeout) {
        return endpoint(server, timeout, Duration.ofSeconds(10));
    }

    private static Endpoint endpoint(ModelServer server, Duration timeout, Duration questionTimeout) {
        return new Endpoint(
                "mine", new ModelSettings(server.url(), "toy", timeout, questionTimeout, 3, Duration.ofMillis(5), 3));
    }

    private static BlackBox connect(ModelServer server) {
        return endpoint(server, Duration.ofSeconds(30)).connect(Specs.json("{}"), () -> false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theGradientIsRightWithOrWithoutTheServers(boolean hasGradient) throws IOException {
        try (ModelServer server = new ModelServer(hasGradient)) {
            Endpoint endpoint = endpoint(server, Duration.ofSeconds(30));
            Physics.Solver solver = new BlackBoxPhysics(
                            endpoint.connect(Specs.json("{'scale': 10}"), () -> false), 1e-5, endpoint.executor())
                    .newSolver();
            double[] predicted = new double[3];
            double[] gradient = new double[3];
            solver.predict(0, INPUT, predicted);
            solver.pullBack(new double[] {1, 2, 6}, gradient);

            assertThat(predicted).containsExactly(110, -60, 30);
            assertThat(gradient).containsExactly(new double[] {-50, 20, 40}, within(1e-7));
            assertThat(List.of(server.calls("Evaluate"), server.calls("Gradient")))
                    .isEqualTo(hasGradient ? List.of(1, 4) : List.of(7, 0));
        }
    }

    @Test
    void differencesRunSideBySideAndTurnOneSidedAtAnEdge() throws IOException {
        try (ModelServer server = new ModelServer(false)) {
            Endpoint endpoint = endpoint(server, Duration.ofSeconds(30));
            Physics.Solver solver = new BlackBoxPhysics(connect(server), 1e-4, endpoint.executor()).newSolver();
            solver.predict(0, new double[] {2, 0, -3}, new double[3]);
            Phaser allThree = new Phaser(3);
            server.override(route -> {
                allThree.arriveAndAwaitAdvance();
                return null;
            });
            double[] gradient = new double[3];
            solver.pullBack(new double[] {1, 0, 0}, gradient);
            assertThat(gradient).containsExactly(new double[] {1, 1, 0}, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nan", "NaN", "-nan", "inf", "-Infinity", "null", "np.float64(nan)"})
    void everySpellingOfNotANumberIsRead(String spelling) throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            BlackBox model = connect(server);
            server.override(route ->
                    new ModelServer.Reply(200, "{\"output\": [[" + spelling + "], [1e-05," + spelling + "]] }"));
            assertThat(model.evaluate(INPUT)).isEqualTo(new double[] {Double.NaN, 1e-5, Double.NaN});
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Info       | 200 | {"protocolVersion": 0.9, "models": ["toy"]}           | speaks UM-Bridge '0.9'  | 1
            Info       | 200 | {"protocolVersion": "1.0", "models": ["other"]}       | not on its server       | 1
            Info       | 200 | <html>                                                | not a JSON object       | 1
            InputSizes | 200 | {"inputSizes": [-1, 4]}                               | inputSizes              | 1
            Evaluate   | 307 | moved                                                 | redirect                | 1
            Evaluate   | 400 | {"error": {"type": "InvalidInput", "message": "no"}}  | InvalidInput: no        | 1
            Evaluate   | 200 | {"output": [[1], [2]]}                                | list of 2 numbers       | 1
            Evaluate   | 200 | {"output": [[1], [2, "3"]]}                           | list of 2 numbers       | 1
            Evaluate   | 500 | {"error": {"type": "InvalidOutput", "message": "no"}} | refused Evaluate        | 1
            Evaluate   | 408 | Request Timeout                                       | failed 3 attempts       | 3
            Evaluate   | 500 | Server got itself in trouble                          | failed 3 attempts       | 3
            """)
    void aBadAnswerIsExplainedWithoutTheAddress(String route, int status, String body, String words, int calls)
            throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            server.override(asked -> asked.equals(route) ? new ModelServer.Reply(status, body) : null);
            assertThatThrownBy(() -> connect(server).evaluate(INPUT))
                    .isInstanceOf(ExternalModelException.class)
                    .hasMessageContaining("'mine'")
                    .hasMessageContaining(words)
                    .hasMessageNotContaining("127.0.0.1");
            assertThat(List.of(server.calls(route), server.calls("Elsewhere"))).containsExactly(calls, 0);
        }
    }

    @Test
    void numpysScalarsAreRead() throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            BlackBox model = connect(server);
            server.override(route -> new ModelServer.Reply(
                    200, "{\"output\": [[np.float64(-1.5e-07)], [np.float32(0.25), np.int64(3)]] }"));
            assertThat(model.evaluate(INPUT)).containsExactly(-1.5e-7, 0.25, 3);
        }
    }

    @Test
    void whatJsonCannotHoldIsNeverSent() throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            BlackBox model = connect(server);
            double[] overflowed = {1, Double.POSITIVE_INFINITY, 1};
            double[] unsolved = {Double.NaN, Double.NaN, Double.NaN};

            assertThat(model.evaluate(overflowed)).isEqualTo(unsolved);
            assertThat(model.gradient(INPUT, overflowed)).isEqualTo(unsolved);
            assertThat(server.calls("Evaluate") + server.calls("Gradient")).isZero();
        }
    }

    @Test
    void aPassingFaultIsRetried() throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            server.override(route ->
                    route.equals("Evaluate") && server.calls(route) < 3 ? new ModelServer.Reply(503, "busy") : null);
            assertThat(connect(server).evaluate(INPUT)).containsExactly(11, -6, 3);
        }
    }

    @Test
    void aModelThatHangsTimesOutOrIsAbandoned() throws IOException {
        try (ModelServer server = new ModelServer(true)) {
            BlackBox patient =
                    endpoint(server, Duration.ofHours(1)).connect(Specs.json("{}"), () -> server.calls("Evaluate") > 0);
            Endpoint hasty = endpoint(server, Duration.ofMillis(100));
            server.override(route -> {
                LockSupport.parkNanos(Duration.ofMinutes(1).toNanos());
                return null;
            });
            assertThatThrownBy(() -> patient.evaluate(INPUT)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> hasty.compute("Evaluate", Specs.json("{}"), () -> false))
                    .hasMessageContaining("no answer in 0.1 s");
            assertThatThrownBy(() -> endpoint(server, Duration.ofHours(1), Duration.ofMillis(50))
                            .connect(Specs.json("{}"), () -> false))
                    .hasMessageContaining("no answer in 0.05 s");
        }
    }
}
