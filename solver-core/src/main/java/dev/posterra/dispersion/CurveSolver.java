package dev.posterra.dispersion;

import dev.posterra.dispersion.Column.Layer;
import dev.posterra.dispersion.Measurement.Kind;
import dev.posterra.dispersion.Measurement.Wave;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.function.Function;

/** Follows each curve from short periods to long. Guesses come only from the same model, never from an earlier one. */
final class CurveSolver implements Physics.Solver {
    /** No depth, and too fast for any wave to oscillate in. */
    private static final Water DRY = new Water(0, Double.MAX_VALUE / 2, 1);

    private static final double FIRST_STRIDE = 0.1;
    private static final double NEXT_STRIDE = 0.02;

    private final Measurement[] data;
    private final Column column;
    private final Waveguide rayleigh;
    private final Waveguide love;
    private final double[] roots;

    private record Waveguide(RootSearch search, ModeShape shape) {}

    /** The data are sorted by wave, mode and period. */
    CurveSolver(Layering layering, Measurement[] data) {
        this.data = data;
        column = new Column(layering);
        Water water = layering.water();
        rayleigh = waveguide(RayleighSlab::new, water == null ? DRY : water);
        love = waveguide(LoveSlab::new, DRY);
        roots = new double[data.length];
    }

    private Waveguide waveguide(Function<Layer, Slab> slab, Water water) {
        Stack stack = new Stack(Arrays.stream(column.layers).map(slab).toArray(Slab[]::new), water);
        return new Waveguide(new RootSearch(stack), new ModeShape(column, stack));
    }

    private Waveguide waveguideOf(Measurement datum) {
        return datum.wave() == Wave.RAYLEIGH ? rayleigh : love;
    }

    @Override
    public void predict(int part, double[] model, double[] predicted) {
        if (!column.read(model)) {
            Arrays.fill(predicted, 0, data.length, Double.NaN);
            return;
        }
        for (int i = 0; i < data.length; i++) {
            roots[i] = root(i);
            predicted[i] = data[i].kind() == Kind.PHASE || Double.isNaN(roots[i]) ? roots[i] : shape(i).groupVelocity();
        }
    }

    private double root(int i) {
        Measurement datum = data[i];
        RootSearch search = waveguideOf(datum).search;
        if (!continuesCurve(i)) {
            return search.find(datum.angularFrequency(), datum.mode(), firstGuess(datum), FIRST_STRIDE);
        }
        double step = datum.period() - data[i - 1].period();
        if (step == 0) {
            return roots[i - 1];
        }
        double guess = roots[i - 1];
        if (continuesCurve(i - 1)) {
            double lastStep = data[i - 1].period() - data[i - 2].period();
            guess *= 1 + Math.max(-0.5, (1 - roots[i - 2] / guess) * Math.min(2, step / lastStep));
        }
        return search.find(datum.angularFrequency(), datum.mode(), guess, NEXT_STRIDE);
    }

    private boolean continuesCurve(int i) {
        return i > 0
                && data[i].wave() == data[i - 1].wave()
                && data[i].mode() == data[i - 1].mode()
                && !Double.isNaN(roots[i - 1]);
    }

    /** The Vs at a third of a wavelength down, or deeper for an overtone. */
    private double firstGuess(Measurement datum) {
        double time = datum.period() * (datum.mode() + 1.0) / 3;
        int i = 0;
        while (column.layers[i].thickness < time * column.layers[i].vs) {
            time -= column.layers[i].thickness / column.layers[i].vs;
            i++;
        }
        return column.layers[i].vs / (1 + FIRST_STRIDE);
    }

    private ModeShape shape(int i) {
        ModeShape shape = waveguideOf(data[i]).shape;
        shape.solve(data[i].angularFrequency(), roots[i]);
        return shape;
    }

    @Override
    public void pullBack(double[] weights, double[] gradient) {
        for (int i = 0; i < data.length; i++) {
            if (data[i].kind() == Kind.PHASE) {
                shape(i).pullBackPhase(weights[i], gradient);
            } else {
                shape(i).pullBackGroup(weights[i], gradient);
            }
        }
    }
}
