package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Query;
import dev.posterra.documents.Documents;
import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.query.Bins;
import dev.posterra.query.Correlations;
import dev.posterra.query.Distribution;
import dev.posterra.query.Marginals;
import dev.posterra.questions.Interrogation;
import dev.posterra.questions.Places;
import dev.posterra.questions.Sampling;
import dev.posterra.questions.Subject;
import dev.posterra.region.Selection;
import dev.posterra.region.Span;
import dev.posterra.store.ProjectName;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Heavy(Lane.QUERIES)
@RequestMapping("/v1/posteriors/{id}")
class MarginalRoutes {
    private static final int MOST_POINTS = 2000;

    private final LoadedPosteriors posteriors;

    MarginalRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    @GetMapping("/marginals")
    JsonNode marginals(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        Optional<Field> field = subject.field(query.node("field"));
        Node at = query.coordinates("at");
        Optional<Selection> line =
                field.flatMap(known -> new Places(subject, known).region(at)).filter(found -> isLine(found, at));
        Binning binning = Binning.read(query, field, bins(query), "scale", "range");
        Map<String, Double> probabilities = query.probabilities("quantiles", Interrogation.MOST_QUANTILES);
        if (probabilities.isEmpty()) {
            Interrogation.USUAL_QUANTILES.forEach(usual -> probabilities.put(usual.toString(), usual));
        }
        Sampling sampling =
                Sampling.read(query::node, subject, line.map(Selection::size).orElse(1));
        query.finish();

        Selection selection = line.orElseThrow();
        Marginals marginals = Marginals.of(selection, sampling.set());
        Bins bins = binning.over(marginals.range());
        ObjectNode answer = Answers.put(
                sampling.describe(Answers.about(selection)),
                marginals.statistics(Answers.values(probabilities)),
                probabilities);
        answer.putObject("histogram").putPOJO("edges", bins.edges()).putPOJO("counts", marginals.count(bins));
        if (selection instanceof Selection.Depths profile && profile.size() > 1) {
            answer.putPOJO("interfaces", Marginals.interfaceChances(profile, sampling.set()));
        }
        return answer;
    }

    private static boolean isLine(Selection selection, Node at) {
        List<String> free = selection.bounds().axes().stream()
                .filter(axis -> axis.count() > 1)
                .map(Axis::name)
                .toList();
        if (free.size() > 1) {
            at.error("This leaves " + String.join(" and ", free) + " free. Give a coordinate for each axis, as in "
                    + free.get(0) + ":1," + free.get(1) + ":2, or for all but that of a profile.");
        } else if (selection.size() > MOST_POINTS) {
            at.error("A profile has at most " + MOST_POINTS + " nodes, not " + selection.size()
                    + ". Give a range, as in " + free.get(0) + ":0:100.");
        }
        return at.isValid();
    }

    private static int bins(Query query) {
        return (int) query.integer("bins", Interrogation.USUAL_BINS, 1, Interrogation.MOST_BINS);
    }

    @GetMapping("/joint-marginals")
    JsonNode joint(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        Optional<Field> field = subject.field(query.node("field"));
        Node otherName = query.node("otherField");
        Optional<Field> otherField = otherName.isPresent() ? subject.field(otherName) : field;
        Optional<Selection> first = Answers.point(query, "at", subject, field);
        Optional<Selection> second = Answers.point(query, "otherAt", subject, otherField);
        int count = bins(query);
        Binning binning = Binning.read(query, field, count, "scale", "range");
        Binning otherBinning = Binning.read(query, otherField, count, "otherScale", "otherRange");
        Sampling sampling = Sampling.read(query::node, subject, 2);
        query.finish();

        double[][] series = sampling.set().series(first.orElseThrow(), second.orElseThrow());
        ObjectNode answer = sampling.describe(Documents.JSON.createObjectNode());
        Bins rows = describe(answer.putObject("first"), first.get(), series[0], binning);
        Bins columns = describe(answer.putObject("second"), second.get(), series[1], otherBinning);
        return answer.put("correlation", Documents.finiteOrNull(Correlations.between(series[0], series[1])))
                .putPOJO("counts", Marginals.countJointly(series[0], rows, series[1], columns));
    }

    private static Bins describe(ObjectNode into, Selection point, double[] series, Binning binning) {
        Distribution values = Distribution.of(series);
        Bins bins = binning.over(new Span(values.least(), values.most()));
        into.setAll(Answers.about(point))
                .put("mean", values.mean())
                .put("std", values.std())
                .putPOJO("edges", bins.edges());
        return bins;
    }
}
