package dev.posterra.questions;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.interrogation.Answer;
import dev.posterra.physics.Field;
import dev.posterra.query.Bins;
import dev.posterra.query.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A question that was put to a posterior, with its answer.
 *
 * @param summary the question with its defaults filled in, the answer and its distribution
 * @param details maps and tables, which may be large
 */
public record Interrogation(ObjectNode summary, ObjectNode details) {
    public static final int MOST_BINS = 1000;
    public static final int USUAL_BINS = 40;
    public static final int MOST_QUANTILES = 99;
    public static final List<Double> USUAL_QUANTILES = List.of(0.05, 0.5, 0.95);

    private static final int ENOUGH_SAMPLES = 100;

    /** Throws {@link InvalidInputException} with every fault of the request. */
    public static Interrogation ask(JsonNode document, Subject subject) {
        Node request = Node.root(document);
        request.expectObject("a type and the settings of that type");
        Node name = request.at("name");
        String label = name.isPresent() ? name.text(Text.LONGEST_NAME) : null;
        Map<String, QuestionSpec.Reader> readers = QuestionSpec.readers();
        Optional<QuestionSpec.Reader> reader =
                request.at("type").choice(readers.keySet()).map(readers::get);
        Optional<Field> field = subject.field(request.at("field"));
        Optional<QuestionSpec> question =
                reader.flatMap(known -> field.flatMap(chosen -> known.read(request, subject, chosen)));
        Sampling sampling = Sampling.read(request::at, subject, 1);
        double[] probabilities = readProbabilities(request.at("quantiles"));
        int bins = (int) request.at("bins").orDefault(USUAL_BINS).integer(1, MOST_BINS);
        Node exceeds = request.at("exceeds");
        OptionalDouble level = exceeds.isPresent() ? OptionalDouble.of(exceeds.number()) : OptionalDouble.empty();
        // Without these two, the members of the type have not been read.
        if (reader.isPresent() && request.at("field").isValid()) {
            request.rejectUnknown();
        }
        request.throwIfInvalid();

        Report report = new Report();
        Answer answer = question.orElseThrow().ask(sampling, report);
        ObjectNode summary = Documents.JSON
                .createObjectNode()
                .put("name", label)
                .put("type", request.at("type").json().asString());
        describe(answer, probabilities, bins, report, summary);
        level.ifPresent(value -> describeChance(answer.exceeding(value), value, answer, report, summary));
        sampling.describe(summary).put("effectiveSampleCount", answer.effectiveCount());
        if (answer.effectiveCount() < ENOUGH_SAMPLES) {
            boolean exhausted = subject.posterior() instanceof Ensemble ensemble
                    && sampling.set().isStored()
                    && sampling.set().count() == ensemble.table().count();
            report.warnings.add("The samples are worth only " + Math.round(answer.effectiveCount())
                    + " independent ones, so the spread and the Monte Carlo error are rough. "
                    + (exhausted ? "Run the method for longer." : "Ask for more samples."));
        }
        summary.setAll(report.summary).putPOJO("warnings", report.warnings).set("question", request.json());
        return new Interrogation(summary, report.details);
    }

    private static double[] readProbabilities(Node list) {
        double[] probabilities = list.orDefault(USUAL_QUANTILES).numbers();
        if (list.isValid()) {
            list.expect(
                    probabilities.length <= MOST_QUANTILES
                            && Arrays.stream(probabilities).allMatch(value -> value > 0 && value < 1),
                    "at most " + MOST_QUANTILES + " numbers between 0 and 1");
        }
        return probabilities;
    }

    private static void describe(Answer answer, double[] probabilities, int count, Report report, ObjectNode summary) {
        Distribution values = answer.distribution();
        summary.put("answer", answer.mean()).put("std", values.std()).put("monteCarloError", answer.monteCarloError());
        ObjectNode quantiles = summary.putObject("quantiles");
        Arrays.stream(probabilities).forEach(share -> quantiles.put(Text.number(share, 15), values.quantile(share)));
        Bins bins = report.grain > 0
                ? Bins.ofMultiples(values.least(), values.most(), count, report.grain)
                : Bins.over(values.least(), values.most(), count, false);
        summary.putObject("histogram").putPOJO("edges", bins.edges()).putPOJO("counts", bins.count(values.sorted()));
    }

    private static void describeChance(Answer chance, double level, Answer answer, Report report, ObjectNode summary) {
        summary.putObject("chance")
                .put("exceeds", level)
                .put("probability", chance.mean())
                .put("monteCarloError", chance.monteCarloError());
        if (chance.monteCarloError() == 0 && answer.monteCarloError() > 0) {
            // The rule of three: the 95 % bound on the chance of what was never seen.
            report.warnings.add((chance.mean() == 0 ? "No" : "Every") + " sample exceeds " + Text.number(level)
                    + ", so the chance is known only to within "
                    + Text.number(Math.min(1, 3 / answer.effectiveCount()), 2) + ".");
        }
    }
}
