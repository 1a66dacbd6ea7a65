package dev.posterra.sounding;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Apparent resistivity ρₐ = (U(AM) − U(AN) − U(BM) + U(BN)) / (1/AM − 1/AN − 1/BM + 1/BN) over flat layers, where
 * U(r) = ∫ T(λ) J₀(λr) dλ and T is the layers' resistivity transform. MN has its true length.
 *
 * <p>Its weakness is the flat earth: ground that differs near M and N scales a whole segment of the curve. A shift
 * for each segment can absorb that, but a factor common to all shifts trades exactly against the resistivities, so
 * the prior must pin it.
 */
public final class SoundingPhysics implements Physics {
    public static final String THICKNESS = "thickness";
    public static final String RESISTIVITY = "resistivity";
    public static final String SHIFT = "shift";

    private final int layers;
    private final boolean shifted;
    private final int dataCount;
    private final List<Field> fields;
    private final Segments segments;
    private final HankelFilter filter;

    /**
     * @param layers counts the half-space; with no other layer there is no thickness field
     * @param lengthUnit of thicknesses and electrode positions alike
     * @param shifted whether each stretch in which MN stays put has a factor on its data, which needs two or more
     */
    public SoundingPhysics(int layers, String lengthUnit, List<ElectrodeArray> arrays, boolean shifted) {
        if (layers < 1 || arrays.isEmpty()) {
            throw new IllegalArgumentException("A sounding needs at least one layer and one electrode array");
        }
        segments = Segments.of(arrays);
        if (shifted && segments.count() < 2) {
            throw new IllegalArgumentException("Shifts need two or more segments in which MN stays while AB grows");
        }
        this.layers = layers;
        this.shifted = shifted;
        dataCount = arrays.size();
        filter = new HankelFilter(arrays);
        fields = fields(layers, lengthUnit, shifted ? segments.count() : 0);
    }

    /** The fields of a model with this many layers and shifts. */
    @Internal
    public static List<Field> fields(int layers, String lengthUnit, int shifts) {
        List<Field> named = new ArrayList<>();
        if (layers > 1) {
            named.add(new Field(THICKNESS, lengthUnit, Grid.of(Axis.indices("layer", layers - 1))));
        }
        named.add(new Field(RESISTIVITY, "Ω·m", Grid.of(Axis.indices("layer", layers))));
        if (shifts > 0) {
            named.add(new Field(SHIFT, "", Grid.of(Axis.indices("segment", shifts))));
        }
        return List.copyOf(named);
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public int dataCount() {
        return dataCount;
    }

    @Override
    public Solver newSolver() {
        return new LayeredSolver();
    }

    private final class LayeredSolver implements Solver {
        private final ResistivityTransform transform = new ResistivityTransform(filter.wavenumbers, layers);
        private final double[] solved = new double[Field.totalSize(fields)];
        private final double[] unshifted = new double[dataCount];
        private final double[] byTransform = new double[filter.wavenumbers.length];

        @Override
        public void predict(int part, double[] model, double[] predicted) {
            System.arraycopy(model, 0, solved, 0, solved.length);
            if (!isPossible()) {
                Arrays.fill(predicted, 0, dataCount, Double.NaN);
                return;
            }
            double[] atSurface = transform.atSurface(solved);
            for (int datum = 0; datum < dataCount; datum++) {
                unshifted[datum] = filter.apply(datum, atSurface);
                predicted[datum] = shift(datum) * unshifted[datum];
            }
        }

        @Override
        public void pullBack(double[] weights, double[] gradient) {
            Arrays.fill(byTransform, 0);
            for (int datum = 0; datum < dataCount; datum++) {
                filter.pullBack(datum, shift(datum) * weights[datum], byTransform);
                if (shifted) {
                    gradient[placeOfShift(datum)] += weights[datum] * unshifted[datum];
                }
            }
            transform.pullBack(solved, byTransform, gradient);
        }

        /** A layer may thin to nothing. */
        private boolean isPossible() {
            for (int i = 0; i < solved.length; i++) {
                if (!Double.isFinite(solved[i]) || (i < layers - 1 ? solved[i] < 0 : solved[i] <= 0)) {
                    return false;
                }
            }
            return true;
        }

        private double shift(int datum) {
            return shifted ? solved[placeOfShift(datum)] : 1;
        }

        private int placeOfShift(int datum) {
            return 2 * layers - 1 + segments.segmentOf(datum);
        }
    }
}
