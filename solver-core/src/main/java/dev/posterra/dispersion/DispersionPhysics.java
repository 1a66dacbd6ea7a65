package dev.posterra.dispersion;

import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Phase velocities c = ω/k and group velocities U = dω/dk of Rayleigh and Love waves, from det K(ω, k) = 0, where K is
 * the exact dynamic stiffness of flat, isotropic, elastic layers over a half-space. Mode n is the (n + 1)-th root below
 * the half-space's Vs. It is found by counting the modes below a trial velocity, so there is no step to set. Its
 * weakness is a curve that folds back on itself, as in a soft layer against much stiffer ones: near the period at which
 * the fold opens, its two new roots can go uncounted.
 *
 * <p>A datum is NaN where its mode is not trapped, and all are where the earth is impossible: a negative thickness, a
 * Vs or density that is not positive, or Vp ≤ √(4/3) Vs.
 */
public final class DispersionPhysics implements Physics {
    private final Layering layering;
    private final List<Field> fields;
    /** The data by wave, mode and period, so that each root is a guess at the next. */
    private final int[] order;

    private final Measurement[] sorted;

    public DispersionPhysics(Layering layering, List<Measurement> data) {
        if (data.isEmpty()) {
            throw new IllegalArgumentException("Dispersion needs at least one measurement");
        }
        this.layering = layering;
        fields = layering.fields();
        Comparator<Measurement> alongCurves = Comparator.comparing(Measurement::wave)
                .thenComparingInt(Measurement::mode)
                .thenComparingDouble(Measurement::period);
        order = IntStream.range(0, data.size())
                .boxed()
                .sorted(Comparator.comparing(data::get, alongCurves))
                .mapToInt(Integer::intValue)
                .toArray();
        sorted = IntStream.of(order).mapToObj(data::get).toArray(Measurement[]::new);
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public int dataCount() {
        return order.length;
    }

    /** A datum takes microseconds, too little to hand to another thread. */
    @Override
    public int partCount() {
        return 1;
    }

    @Override
    public int[] dataIndices(int part) {
        return order.clone();
    }

    @Override
    public Solver newSolver() {
        return new CurveSolver(layering, sorted);
    }
}
