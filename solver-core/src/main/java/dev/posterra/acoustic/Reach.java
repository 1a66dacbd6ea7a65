package dev.posterra.acoustic;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The cells that matter at each step of a shot, forwards or backwards: those that the wave can have reached, and from
 * which it can still reach a receiver. Where the region shrinks it outruns every wave, so the values left stale outside
 * it never get back in.
 */
final class Reach {
    private final Lattice lattice;
    private final Timeline timeline;
    private final double onset;
    private final BooleanSupplier abandoned;
    private final Front fromSource;
    private final Front toReceivers;
    private final Region[] regions = {new Region(), new Region()};

    Reach(Scheme scheme, BooleanSupplier abandoned) {
        this.abandoned = abandoned;
        lattice = scheme.lattice();
        timeline = scheme.timeline();
        onset = scheme.survey().wavelet().onset();
        fromSource = new Front(lattice);
        toReceivers = new Front(lattice);
    }

    void start(Probes source, Probes receivers, double[] fastestByDepth) {
        fromSource.start(source, fastestByDepth);
        toReceivers.start(receivers, fastestByDepth);
    }

    /** Valid for two steps. Every step asks once, so this is also where an abandoned solve ends. */
    Region at(int step) {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
        Region region = regions[step & 1];
        region.cover(lattice);
        fromSource.confine(region, timeline.time(step) - onset);
        toReceivers.confine(region, (timeline.horizon() - step) * timeline.step());
        return region;
    }
}
