package dev.posterra.sounding;

import dev.posterra.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Finds static shifts by Δχ² = χ²(1) − min χ²(s), where χ²(s) is the misfit of the best layered earth to the readings
 * round a change of MN once those after it are divided by s. Its weakness is a change of MN with no repeated AB/2:
 * there layering can mimic a sizeable shift, above all a downward one.
 */
@Internal
public final class JumpCheck {
    /** Four standard deviations, since a sounding has several junctions and a false alarm costs trust. */
    private static final double LEAST_GAIN = 16;

    /** In standard deviations. The step itself must show, or the gain came from a bad reading elsewhere. */
    private static final double LEAST_STEP = 2;

    /** The modes of {@link LayeredCurves} are spaced for no finer a fit, and a tape places electrodes no better. */
    private static final double LEAST_RELATIVE_NOISE = 0.005;

    /** Readings on each side. Those farther off say little about the junction. */
    private static final int REACH = 6;

    /** In ln s. */
    private static final double WIDEST_SHIFT = 7;

    private final List<ElectrodeArray> arrays;
    private final double[] logSpacing;
    private final double[] observed;
    private final double[] sigma;

    private JumpCheck(List<ElectrodeArray> arrays, double[] observed, double[] sigma) {
        this.arrays = arrays;
        logSpacing =
                arrays.stream().mapToDouble(array -> Math.log(array.spacing())).toArray();
        this.observed = observed;
        this.sigma = IntStream.range(0, sigma.length)
                .mapToDouble(i -> Math.max(sigma[i], LEAST_RELATIVE_NOISE * observed[i]))
                .toArray();
    }

    /**
     * The unexplained jumps between {@link Segments}, by growing MN. Readings that are not positive, or that have a
     * remote potential electrode, are left out.
     *
     * @param observed apparent resistivities
     * @param sigma their standard deviations, in the same unit
     */
    public static List<SegmentJump> find(List<ElectrodeArray> arrays, double[] observed, double[] sigma) {
        if (observed.length != arrays.size()
                || sigma.length != arrays.size()
                || !Arrays.stream(observed).allMatch(Double::isFinite)
                || !Arrays.stream(sigma).allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("Each array needs a finite reading and a finite sigma, not negative");
        }
        Segments segments = Segments.of(arrays);
        List<List<Integer>> byMn = IntStream.range(0, arrays.size())
                .filter(i -> observed[i] > 0 && Double.isFinite(arrays.get(i).mn2()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> arrays.get(i).mn2()))
                .collect(Collectors.groupingBy(segments::segmentOf, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .toList();
        JumpCheck check = new JumpCheck(arrays, observed, sigma);
        return IntStream.range(1, byMn.size())
                .mapToObj(k -> check.between(byMn.get(k - 1), byMn.get(k)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<SegmentJump> between(List<Integer> shorter, List<Integer> longer) {
        List<Integer> before = nearest(shorter, longer);
        List<Integer> after = nearest(longer, before);
        Junction junction = new Junction(before, after);
        double unshifted = junction.misfit(0);
        if (unshifted < LEAST_GAIN) {
            return Optional.empty();
        }
        double logShift = junction.bestLogShift();
        double shifted = junction.misfit(logShift);
        SegmentJump jump = junction.describe(logShift);
        // With no repeated reading the fit is the only witness, and a poor fit is a poor witness.
        double scatter = jump.overlapping() ? 1 : Math.max(1, shifted / Math.max(1, junction.data.size() - 4));
        boolean shows = Math.signum(logShift) * Math.log(jump.excess()) > LEAST_STEP * jump.relativeNoise();
        return shows && unshifted - shifted > LEAST_GAIN * scatter ? Optional.of(jump) : Optional.empty();
    }

    /** The data of one segment that lie nearest to another's, the nearest first. */
    private List<Integer> nearest(List<Integer> segment, List<Integer> other) {
        return segment.stream()
                .sorted(Comparator.comparingDouble(i -> gap(i, closest(i, other))))
                .limit(REACH)
                .toList();
    }

    private int closest(int datum, List<Integer> among) {
        return Collections.min(among, Comparator.comparingDouble(i -> gap(datum, i)));
    }

    private double gap(int one, int other) {
        return Math.abs(logSpacing[one] - logSpacing[other]);
    }

    /** The readings on both sides of one change of MN. */
    private final class Junction {
        /** Spacings closer than this share are the same, written with other rounding. */
        private static final double SAME_SPACING = 1e-3;

        private final List<Integer> before;
        private final List<Integer> after;
        private final List<Integer> data;
        private final LayeredCurves curves;

        Junction(List<Integer> before, List<Integer> after) {
            this.before = before;
            this.after = after;
            data = Stream.concat(before.stream(), after.stream()).toList();
            curves = new LayeredCurves(data.stream().map(arrays::get).toList());
        }

        double misfit(double logShift) {
            RealVector residual = residual(logShift);
            return residual.dotProduct(residual);
        }

        /** Downhill from no shift in ever finer steps, so that of equally good shifts it stays with a small one. */
        double bestLogShift() {
            double best = 0;
            double least = misfit(0);
            for (double step = 0.5; Math.abs(step) > 1e-3; step /= -2) {
                for (double next = best + step; Math.abs(next) < WIDEST_SHIFT; next += step) {
                    double misfit = misfit(next);
                    if (misfit > least - 1e-3) {
                        break;
                    }
                    best = next;
                    least = misfit;
                }
            }
            return best;
        }

        SegmentJump describe(double logShift) {
            RealVector curve =
                    unshifted(observed, logShift).subtract(residual(logShift).ebeMultiply(unshifted(sigma, logShift)));
            List<Integer> repeated = after.stream()
                    .filter(i -> gap(i, closest(i, before)) < SAME_SPACING)
                    .toList();
            double precision = 0;
            double observedStep = 0;
            double layeredStep = 0;
            for (int to : repeated.isEmpty() ? after.subList(0, 1) : repeated) {
                int from = closest(to, before);
                double weight = Math.pow(Math.hypot(sigma[from] / observed[from], sigma[to] / observed[to]), -2);
                precision += weight;
                observedStep += weight * Math.log(observed[to] / observed[from]);
                layeredStep += weight * Math.log(curve.getEntry(data.indexOf(to)) / curve.getEntry(data.indexOf(from)));
            }
            return new SegmentJump(
                    closest(after.get(0), before),
                    after.get(0),
                    !repeated.isEmpty(),
                    Math.exp(observedStep / precision),
                    Math.exp(layeredStep / precision),
                    1 / Math.sqrt(precision));
        }

        private RealVector residual(double logShift) {
            return curves.residual(unshifted(observed, logShift), unshifted(sigma, logShift));
        }

        private RealVector unshifted(double[] values, double logShift) {
            return new ArrayRealVector(data.stream()
                    .mapToDouble(i -> after.contains(i) ? values[i] * Math.exp(-logShift) : values[i])
                    .toArray());
        }
    }
}
