package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Documents;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.store.ProjectName;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a map of a posterior is drawn with: the problem, the stations, and the spread that there was before the data. */
@RestController
@Heavy(Lane.QUERIES)
class SettingRoutes {
    private static final List<String> AXES = List.of("X", "Y", "Z", "Lat", "Lon");

    private final LoadedPosteriors posteriors;

    SettingRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    @GetMapping("/v1/posteriors/{id}/setting")
    JsonNode setting(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        new Query(request).finish();
        PosteriorFile file = posteriors.file(project, id);
        ObjectNode answer = Documents.JSON.createObjectNode().set("problem", file.problem());
        Prior prior = file.posterior().prior();
        double[] spreads = new double[prior.modelSize()];
        Arrays.setAll(spreads, place -> prior.marginalAt(place).std());
        ObjectNode byField = answer.putObject("priorStd");
        for (Field field : prior.fields()) {
            byField.putPOJO(field.name(), JsonNumbers.singles(field.slice(prior.fields(), spreads)));
        }
        return answer.putPOJO("sources", points(file.data(), "source"))
                .putPOJO("receivers", points(file.data(), "receiver"));
    }

    private static List<Map<String, Double>> points(Table data, String role) {
        List<String> axes = AXES.stream()
                .filter(axis -> data.columns().get(role + axis) instanceof Table.Numbers)
                .toList();
        return IntStream.range(0, axes.isEmpty() ? 0 : data.rowCount())
                .mapToObj(row -> point(data, role, axes, row))
                .distinct()
                .toList();
    }

    private static Map<String, Double> point(Table data, String role, List<String> axes, int row) {
        Map<String, Double> point = new TreeMap<>();
        for (String axis : axes) {
            double coordinate = data.numbers(role + axis)[row];
            if (Double.isFinite(coordinate)) {
                point.put(axis.toLowerCase(Locale.ROOT), coordinate);
            }
        }
        return point;
    }
}
