package dev.posterra.api.posteriors;

import dev.posterra.api.figures.Figures;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Text;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.spec.FieldMap;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/v1/posteriors/{id}")
class PosteriorRoutes {
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int MOST_QUANTILES = 99;

    private final LoadedPosteriors posteriors;
    private final Bodies bodies;

    record FieldStatistics(double[] mean, double[] std, Map<String, double[]> quantiles) {}

    PosteriorRoutes(LoadedPosteriors posteriors, Bodies bodies) {
        this.posteriors = posteriors;
        this.bodies = bodies;
    }

    @GetMapping
    JsonNode summary(@PathVariable String id) {
        return ((ObjectNode) posteriors.summary(id))
                .putPOJO("figures", Figures.of(posteriors.file(id)).keySet());
    }

    @GetMapping("/statistics")
    Map<String, Map<String, FieldStatistics>> statistics(@PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        Map<String, Double> probabilities = query.probabilities("quantiles", MOST_QUANTILES);
        query.finish();
        Posterior posterior = posteriors.file(id).posterior();
        List<Field> fields = posterior.fields();
        Statistics statistics = posterior.statistics(
                probabilities.values().stream().mapToDouble(Double::doubleValue).toArray());
        Map<String, FieldStatistics> byField = new LinkedHashMap<>();
        for (Field field : fields) {
            Map<String, double[]> quantiles = new LinkedHashMap<>();
            probabilities
                    .keySet()
                    .forEach(label ->
                            quantiles.put(label, field.slice(fields, statistics.quantiles()[quantiles.size()])));
            byField.put(
                    field.name(),
                    new FieldStatistics(
                            field.slice(fields, statistics.mean()), field.slice(fields, statistics.std()), quantiles));
        }
        return Map.of("fields", byField);
    }

    @GetMapping("/samples")
    void samples(@PathVariable String id, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Posterior posterior = posteriors.file(id).posterior();
        Query query = new Query(request);
        SampleWriter writer = new SampleWriter(
                posterior.fields(), sampler(posterior, query), query.integer("offset", 0, 0, Long.MAX_VALUE / 2), (int)
                        query.integer("count", 1, 1, MOST_SAMPLES));
        List<String> names = posterior.fields().stream().map(Field::name).toList();
        Optional<String> wanted = query.choice("field", names);
        List<Field> fields = posterior.fields().stream()
                .filter(field -> wanted.map(field.name()::equals).orElse(true))
                .toList();
        boolean npy = query.choice("format", List.of("json", "npy")).equals(Optional.of("npy"));
        if (npy && fields.size() > 1) {
            query.error("field", "An .npy file holds one field. Name one of: " + String.join(", ", names) + ".");
        }
        query.finish();
        response.setContentType(npy ? MediaType.APPLICATION_OCTET_STREAM_VALUE : MediaType.APPLICATION_JSON_VALUE);
        if (npy) {
            response.setContentLengthLong(writer.npyLength(fields.get(0)));
            writer.writeNpy(fields.get(0), response.getOutputStream());
        } else {
            writer.writeJson(fields, response.getOutputStream());
        }
    }

    private static Posterior.Sampler sampler(Posterior posterior, Query query) {
        long seed = query.integer("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
        String source = query.choice("source", List.of("stored", "fit")).orElse("");
        if (source.equals("stored") && posterior instanceof Ensemble ensemble) {
            return ensemble.storedSampler(seed);
        }
        if (source.equals("fit") && posterior.fit().isPresent()) {
            return posterior.fit().get().sampler(seed);
        }
        if (!source.isEmpty()) {
            query.error(
                    "source",
                    "This posterior has no " + (source.equals("fit") ? "parametric fit" : "stored samples")
                            + ". Leave this out.");
        }
        return posterior.sampler(seed);
    }

    @PostMapping("/log-density")
    Map<String, List<@Nullable Double>> logDensity(@PathVariable String id, HttpServletRequest request)
            throws IOException {
        ParametricPosterior posterior = posteriors
                .file(id)
                .posterior()
                .fit()
                .orElseThrow(
                        () -> new Refusal(
                                HttpStatus.CONFLICT,
                                "This posterior is a set of samples, and has no density. The methods auto, flow and boosting, and the Gaussian ones, give one."));
        List<double[]> models = FieldMap.readModels(bodies.document(request), posterior.prior());
        return Map.of(
                "logDensity",
                JsonNumbers.orNulls(
                        models.stream().mapToDouble(posterior::logDensity).toArray()));
    }

    @GetMapping("/figures/{name}.png")
    ResponseEntity<byte[]> figure(@PathVariable String id, @PathVariable String name) {
        Map<String, Figures.Figure> figures = Figures.of(posteriors.file(id));
        Figures.Figure figure = figures.get(name);
        if (figure == null) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND,
                    "There is no figure " + Text.quote(name) + ". " + Text.suggest(name, figures.keySet()));
        }
        JsonNode summary = posteriors.summary(id);
        String caption = Stream.of(
                        summary.path("name").asString(""),
                        summary.path("method").asString(),
                        summary.path("partial").asBoolean() ? "cancelled early" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ·  "));
        return ResponseEntity.ok().contentType(MediaType.IMAGE_PNG).body(figure.png(caption));
    }
}
