package dev.posterra.questions;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Node;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.query.SampleSet;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.node.ObjectNode;

/** Which samples answer a request, within the bounds on its work and memory. */
public record Sampling(SampleSet set, long seed) {
    private static final String STORED = "stored";
    private static final String FIT = "fit";

    private static final int MOST_SAMPLES = 100_000;
    /** Samples times the values of a model: tens of seconds. */
    private static final long MOST_DRAWN = 2_000_000_000;
    /** The numbers that are held at once: 80 MB. */
    private static final int MOST_KEPT = 10_000_000;

    /** By default a request draws about a second's worth, within these counts. */
    private static final int USUALLY_DRAWN = 50_000_000;

    private static final int USUALLY_LEAST = 200;
    private static final int USUALLY_MOST = 10_000;

    /**
     * Reads {@code samples}, {@code seed} and {@code source}.
     *
     * @param kept how many numbers of each sample the request holds on to
     */
    public static Sampling read(Function<String, Node> request, Subject subject, int kept) {
        Posterior posterior = subject.posterior();
        int modelSize = Field.totalSize(posterior.fields());
        long most = Math.max(2, Math.min(MOST_DRAWN / modelSize, MOST_KEPT / kept));
        long usual = Math.max(USUALLY_LEAST, Math.min(USUALLY_MOST, USUALLY_DRAWN / modelSize));
        Node samples = request.apply("samples").orDefault(Math.min(usual, most));
        int count = (int) samples.integer(2, MOST_SAMPLES);
        long seed = seed(request);
        SampleSet set = isStored(request.apply("source"), posterior)
                ? SampleSet.stored((Ensemble) posterior, count)
                : SampleSet.drawn(posterior.fit().orElseThrow(), seed, count);
        if (set.count() > most) {
            samples.error(count + " samples are too much for one request, with a model of " + modelSize + " values"
                    + (kept > 1 ? " and " + kept + " points" : "") + ". Ask for at most " + most + ".");
        }
        return new Sampling(subject.timed(set), seed);
    }

    /** What a request that names no samples gets. */
    public static Sampling usual(Subject subject, int kept) {
        return read(Node.root(Documents.JSON.createObjectNode())::at, subject, kept);
    }

    public static long seed(Function<String, Node> request) {
        return request.apply("seed").orDefault(1).integer(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** Reads {@code source}. Stored samples are the default where there are any, and a bad value gives the default. */
    public static boolean isStored(Node source, Posterior posterior) {
        boolean ensemble = posterior instanceof Ensemble;
        boolean stored = source.orDefault(ensemble ? STORED : FIT)
                .choice(List.of(STORED, FIT))
                .map(STORED::equals)
                .orElse(ensemble);
        if (stored ? !ensemble : posterior.fit().isEmpty()) {
            source.error(
                    "This posterior has no " + (stored ? "stored samples" : "parametric fit") + ". Leave this out.");
            return ensemble;
        }
        return stored;
    }

    /** Says in an answer which samples gave it. */
    public ObjectNode describe(ObjectNode answer) {
        return answer.put("sampleCount", set.count()).put("source", set.isStored() ? STORED : FIT);
    }
}
