package dev.posterra.umbridge;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.external.BlackBox;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.problems.ExternalModels;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The calls to one model's server, with time-outs and retries. Its address is the operator's, and is in no message. */
final class Endpoint implements ExternalModels.Model {
    private static final Duration CHECK_FOR_CANCEL = Duration.ofMillis(50);
    private static final Duration TO_CONNECT = Duration.ofSeconds(10);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    /** Questions about the model are asked while a user waits. */
    private static final int QUESTION_ATTEMPTS = 3;

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)(?<=[\\[,\\s])[-+]?(nan|inf(inity)?)(?=[\\],\\s])");
    private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.(?:float|u?int)\\d+\\(([-+.\\w]+)\\)");

    /** The protocol's own errors. The same request would get the same one again, even with status 500. */
    private static final Set<String> LASTING_ERRORS =
            Set.of("InvalidInput", "InvalidOutput", "ModelNotFound", "UnsupportedFeature");

    private final String label;
    private final String remoteName;
    private final ModelSettings settings;
    private final Executor executor;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TO_CONNECT)
            .build();

    Endpoint(String name, ModelSettings settings) {
        this.settings = settings;
        label = "The model " + Text.quote(name);
        remoteName = requireNonNullElse(settings.name(), name);
        executor = Executors.newFixedThreadPool(settings.concurrency(), task -> {
            Thread thread = new Thread(task, "posterra-model-" + name);
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public BlackBox connect(JsonNode config, BooleanSupplier abandoned) {
        return new RemoteModel(this, remoteName, config, abandoned);
    }

    @Override
    public Executor executor() {
        return executor;
    }

    ExternalModelException fault(String what) {
        return new ExternalModelException(label + " " + what + ".", false);
    }

    /** A question about the model. Without a body it is a GET. */
    JsonNode ask(String route, @Nullable JsonNode body, BooleanSupplier abandoned) {
        return call(
                route,
                body,
                Collections.min(List.of(settings.questionTimeout(), settings.timeout())),
                Math.min(QUESTION_ATTEMPTS, settings.attempts()),
                abandoned);
    }

    JsonNode compute(String route, JsonNode body, BooleanSupplier abandoned) {
        return call(route, body, settings.timeout(), settings.attempts(), abandoned);
    }

    private JsonNode call(
            String route, @Nullable JsonNode body, Duration timeout, int attempts, BooleanSupplier abandoned) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(settings.url().toString().replaceFirst("/*$", "/" + route)));
        if (body != null) {
            request.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(Documents.JSON.writeValueAsBytes(body)));
        }
        Duration wait = settings.firstWait();
        for (int attempt = 1; ; attempt++) {
            String trouble;
            CompletableFuture<HttpResponse<byte[]>> pending =
                    http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            try {
                HttpResponse<byte[]> response = waitFor(pending, timeout, abandoned);
                if (response != null && !mayPass(response)) {
                    return read(route, response);
                }
                trouble = response == null
                        ? "no answer in " + Text.number((double) timeout.toMillis() / 1000) + " s"
                        : describe(response);
            } catch (ExecutionException broken) {
                trouble = broken.getCause() instanceof ConnectException ? "no connection" : "a broken connection";
            } finally {
                pending.cancel(true);
            }
            if (attempt >= attempts) {
                throw new ExternalModelException(
                        label + " failed " + attempts + " attempts at " + route + ", the last with " + trouble + ".",
                        true);
            }
            pause(wait, abandoned);
            wait = Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT));
        }
    }

    private static boolean mayPass(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        return (status >= 500 || status == 408 || status == 429)
                && !LASTING_ERRORS.contains(parse(response).at("/error/type").asString(""));
    }

    /** Null on a time-out. The client's own covers only the headers, and a model may stall after them. */
    private static <T> @Nullable T waitFor(Future<T> pending, Duration timeout, BooleanSupplier abandoned)
            throws ExecutionException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!abandoned.getAsBoolean()) {
            try {
                return pending.get(CHECK_FOR_CANCEL.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    return null;
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new CancellationException();
    }

    private static void pause(Duration wait, BooleanSupplier abandoned) {
        try {
            waitFor(new CompletableFuture<>(), wait, abandoned);
        } catch (ExecutionException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private JsonNode read(String route, HttpResponse<byte[]> response) {
        if (response.statusCode() / 100 == 3) {
            throw fault("answered " + route + " with a redirect, and those are not followed");
        }
        JsonNode answer = parse(response);
        if (response.statusCode() != 200 || answer.has("error")) {
            throw fault("refused " + route + " with " + describe(response));
        }
        if (!answer.isObject()) {
            throw fault("answered " + route + " with " + Text.quote(Text.decode(response.body()))
                    + ", which is not a JSON object");
        }
        return answer;
    }

    /** Content-Type is not looked at. Servers write NaN and NumPy's scalars as their language prints them. */
    private static JsonNode parse(HttpResponse<byte[]> response) {
        try {
            String text = NUMPY_SCALAR.matcher(Text.decode(response.body())).replaceAll("$1");
            return Documents.JSON.readTree(NOT_FINITE.matcher(text).replaceAll("null"));
        } catch (JacksonException notJson) {
            return Documents.JSON.missingNode();
        }
    }

    private static String describe(HttpResponse<byte[]> response) {
        JsonNode error = parse(response).path("error");
        String message = error.isObject()
                ? error.path("type").asString("") + ": " + error.path("message").asString("")
                : Text.decode(response.body());
        return "status " + response.statusCode() + " " + Text.quote(message, 300);
    }
}
