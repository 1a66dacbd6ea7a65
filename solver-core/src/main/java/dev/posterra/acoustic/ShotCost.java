package dev.posterra.acoustic;

/**
 * A shot's time on one core with 512-bit vectors, fitted to measurements. It takes the wave to fill the grid for most of
 * the record, so it is too high for a record that ends sooner.
 */
final class ShotCost {
    // Nanoseconds for a chunk, in the second cache.
    private static final double STENCIL_POINT = 0.33;
    private static final double LAYER = 4.4;
    private static final double SNAPSHOT = 10;
    private static final double CHUNK_TAP = 2.5;

    // Nanoseconds of scalar work.
    private static final double SCALAR_TAP = 0.7;
    private static final double DATUM = 3;
    private static final double FILTERED_DATUM = 5;

    private static final double CACHE_BYTES = 0.7e6;
    private static final double SLOWDOWN_PER_DOUBLING = 0.17;
    private static final double MOST_SLOWDOWN = 2.2;
    private static final double PLAIN_SLOWDOWN = 27;
    private static final double SHARE_IN_REACH = 0.85;

    private ShotCost() {}

    static double seconds(Scheme scheme, WaveKernel kernel) {
        Timeline timeline = scheme.timeline();
        AcousticSurvey survey = scheme.survey();
        double passes = scheme.givesGradients() ? 2 : 1;
        double steps =
                passes * timeline.steps() + scheme.firstStep(scheme.schedule().checkpoints());
        double chunks = (double) scheme.lattice().cellCount() / Lattice.CHUNK;
        double stepping = steps * step(scheme.lattice(), kernel) + SNAPSHOT * chunks * timeline.snapshotCount();

        double probing = survey.shots().stream()
                .map(shot -> scheme.probes(shot.receivers()))
                .mapToDouble(size -> SCALAR_TAP * size.scalarTaps() + CHUNK_TAP * size.chunkTaps())
                .sum();
        double probedSteps = survey.time().count() + (passes - 1) * timeline.steps();
        long filters = survey.processing().stream()
                .filter(TraceOperator.LowPass.class::isInstance)
                .count();
        double onData = passes * (DATUM + FILTERED_DATUM * filters) * survey.dataCount();
        return 1e-9
                * (SHARE_IN_REACH * stepping
                        + (probing * probedSteps + onData) / survey.shots().size());
    }

    private static double step(Lattice lattice, WaveKernel kernel) {
        int points = 1 + lattice.medium.dimensions() * lattice.medium.spaceOrder();
        double inLayers = FieldMemory.filterLength(lattice) / 2.0;
        double cached = (STENCIL_POINT * points * lattice.cellCount() + LAYER * inLayers) / Lattice.CHUNK;
        if (kernel == WaveKernel.PLAIN) {
            return PLAIN_SLOWDOWN * cached;
        }
        double doublings = Math.log((double) Float.BYTES * FieldMemory.length(lattice) / CACHE_BYTES) / Math.log(2);
        return cached * Math.min(MOST_SLOWDOWN, 1 + SLOWDOWN_PER_DOUBLING * Math.max(0, doublings));
    }
}
