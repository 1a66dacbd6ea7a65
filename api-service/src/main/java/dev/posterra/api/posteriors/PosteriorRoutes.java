package dev.posterra.api.posteriors;

import dev.posterra.api.figures.Figures;
import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Text;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.spec.FieldMap;
import dev.posterra.store.ProjectName;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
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
@Heavy(Lane.QUERIES)
@RequestMapping("/v1/posteriors/{id}")
class PosteriorRoutes {
    private final LoadedPosteriors posteriors;
    private final Bodies bodies;

    PosteriorRoutes(LoadedPosteriors posteriors, Bodies bodies) {
        this.posteriors = posteriors;
        this.bodies = bodies;
    }

    @GetMapping
    JsonNode summary(ProjectName project, @PathVariable String id) {
        return ((ObjectNode) posteriors.summary(project, id))
                .putPOJO("figures", Figures.of(posteriors.file(project, id)).keySet());
    }

    @PostMapping("/log-density")
    Map<String, List<@Nullable Double>> logDensity(
            ProjectName project, @PathVariable String id, HttpServletRequest request) throws IOException {
        new Query(request).finish();
        ParametricPosterior posterior = posteriors
                .file(project, id)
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
    ResponseEntity<byte[]> figure(ProjectName project, @PathVariable String id, @PathVariable String name) {
        Map<String, Figures.Figure> figures = Figures.of(posteriors.file(project, id));
        Figures.Figure figure = figures.get(name);
        if (figure == null) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND,
                    "There is no figure " + Text.quote(name) + ". " + Text.suggest(name, figures.keySet()));
        }
        JsonNode summary = posteriors.summary(project, id);
        String caption = Stream.of(
                        summary.path("name").asString(""),
                        summary.path("method").asString(),
                        summary.path("partial").asBoolean() ? "cancelled early" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ·  "));
        return ResponseEntity.ok().contentType(MediaType.IMAGE_PNG).body(figure.png(caption));
    }
}
