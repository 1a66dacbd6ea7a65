package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Documents;
import dev.posterra.query.DataFit;
import dev.posterra.questions.PredictedData;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Heavy(Lane.QUERIES)
class PredictiveRoutes {
    /** Of each column of traces in one page. */
    private static final int MOST_TRACE_SAMPLES = 500_000;

    private final LoadedPosteriors posteriors;

    PredictiveRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    @GetMapping("/v1/posteriors/{id}/predictive")
    JsonNode predictive(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        PredictedData data = PredictedData.of(posteriors.file(project, id), () -> posteriors.statistics(project, id))
                .orElseThrow(() -> new Refusal(
                        HttpStatus.CONFLICT,
                        "This posterior keeps no predictions, since none of its samples was solved. Post one to"
                                + " /v1/simulations, or let the job run to its end."));
        Query query = new Query(request);
        int[] rows = data.rows(query.coordinates("where"));
        long first = query.cursor(0);
        int asked = query.limit(1000);
        boolean withTraces =
                query.choice("traces", List.of("true", "false")).orElse("true").equals("true");
        query.finish();

        int length = data.traces()
                .filter(any -> withTraces)
                .map(Table.Traces::length)
                .orElse(1);
        int limit = Math.max(1, Math.min(asked, MOST_TRACE_SAMPLES / length));
        Page<Map<String, @Nullable Object>> page = Page.of(
                Arrays.stream(rows)
                        .filter(row -> row >= first)
                        .limit(limit + 1L)
                        .boxed()
                        .toList(),
                limit,
                row -> row + 1L,
                row -> data.row(row, withTraces));
        ObjectNode answer = Documents.JSON.createObjectNode().put("observed", data.observed());
        data.traces()
                .ifPresent(traces -> answer.putObject("time")
                        .put("start", traces.start())
                        .put("step", Documents.finiteOrNull(traces.step()))
                        .put("count", traces.length()));
        summarise(data.fit(rows), answer.putObject("summary").put("rowCount", rows.length));
        return answer.put("noiseScale", data.noiseScale())
                .putPOJO("items", page.items())
                .put("next", page.next());
    }

    private static void summarise(DataFit fit, ObjectNode summary) {
        summary.put("dataCount", fit.count())
                .put("meanResidual", Documents.finiteOrNull(fit.meanResidual()))
                .put("rmsResidual", Documents.finiteOrNull(fit.rmsResidual()))
                .put("coverage", Documents.finiteOrNull(fit.coverage()))
                .putObject("histogram")
                .putPOJO("edges", fit.bins().edges())
                .putPOJO("counts", fit.counts());
    }
}
