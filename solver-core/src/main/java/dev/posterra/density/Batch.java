package dev.posterra.density;

import dev.posterra.Internal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Points to evaluate together, and the room for their results. The caller owns it and uses it again. */
@Internal
public final class Batch {
    private final double[][] points;
    private final double[][] gradients;
    private final double[] logDensities;
    private final double[] misfits;
    private int size;
    private int @Nullable [] parts;

    private Batch(int size, int dimension, int gradientCount) {
        points = new double[size][dimension];
        gradients = new double[gradientCount][dimension];
        logDensities = new double[size];
        misfits = new double[size];
        this.size = size;
    }

    public static Batch ofValues(int size, int dimension) {
        return new Batch(size, dimension, 0);
    }

    public static Batch withGradients(int size, int dimension) {
        return new Batch(size, dimension, size);
    }

    public int size() {
        return size;
    }

    /** The size that it was made with. */
    public int capacity() {
        return points.length;
    }

    /** Only the first {@code size} points are to be evaluated. */
    public void resize(int size) {
        this.size = Objects.checkIndex(size, capacity() + 1);
    }

    /** The parts of the physics that stand for all of them, or null if all are to be solved. */
    public int @Nullable [] parts() {
        return parts;
    }

    void setParts(int @Nullable [] parts) {
        this.parts = parts;
    }

    public boolean wantsGradients() {
        return gradients.length > 0;
    }

    public double[] point(int sample) {
        return points[sample];
    }

    /** Meaningless where the log density is not finite. */
    public double[] gradient(int sample) {
        return gradients[sample];
    }

    public double logDensity(int sample) {
        return logDensities[sample];
    }

    public double chiSquaredPerDatum(int sample) {
        return misfits[sample];
    }

    public void setResult(int sample, double logDensity, double chiSquaredPerDatum) {
        logDensities[sample] = logDensity;
        misfits[sample] = chiSquaredPerDatum;
    }
}
