package dev.posterra.gaussian;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Which entries of the lower-triangular factor L of a covariance LLᵀ may differ from zero, in compressed rows. Columns
 * ascend within a row, so the diagonal is its last entry. The values are kept apart, in the same order.
 */
@Internal
public final class FactorPattern {
    final int[] rowStarts;
    final int[] columns;

    public FactorPattern(int[] rowStarts, int[] columns) {
        boolean valid = rowStarts.length > 0 && rowStarts[0] == 0 && rowStarts[rowStarts.length - 1] == columns.length;
        for (int row = 0; valid && row < rowStarts.length - 1; row++) {
            int end = rowStarts[row + 1];
            valid = end > rowStarts[row] && end <= columns.length && columns[end - 1] == row;
            for (int k = rowStarts[row], previous = -1; valid && k < end; previous = columns[k++]) {
                valid = columns[k] > previous;
            }
        }
        if (!valid) {
            throw new IllegalArgumentException("Each row of a factor needs ascending columns that end on the diagonal");
        }
        this.rowStarts = rowStarts.clone();
        this.columns = columns.clone();
    }

    /** Mean-field: no correlations. */
    public static FactorPattern diagonal(int dimension) {
        return of(dimension, IntStream::of);
    }

    /** Full rank: every correlation. */
    public static FactorPattern full(int dimension) {
        return of(dimension, row -> IntStream.rangeClosed(0, row));
    }

    /**
     * PSVI (Zhao and Curtis, Physically Structured Variational Inference, section 2.3): each node is tied to those of
     * its field in a box round it. The box is cut off at the grid's edges, never wrapped, and skips fixed nodes.
     *
     * @param widths the odd number of nodes across the box: one for all axes, or one for each
     */
    public static FactorPattern kernel(Prior prior, int... widths) {
        for (Field field : prior.fields()) {
            if (field.size() > 1
                    && widths.length != 1
                    && widths.length != field.grid().axes().size()) {
                throw new IllegalArgumentException("A kernel needs one width, or one for each axis of " + field.name());
            }
        }
        if (Arrays.stream(widths).anyMatch(width -> width < 1 || width % 2 == 0)) {
            throw new IllegalArgumentException("A kernel's widths must be odd and positive");
        }
        return of(
                prior.dimension(),
                row -> box(prior.fields(), prior.placeOf(row), widths)
                        .map(prior::parameterAt)
                        .filter(column -> column >= 0 && column <= row));
    }

    /** The places in the model, ascending, of the box round one place. */
    private static IntStream box(List<Field> fields, int place, int[] widths) {
        int offset = 0;
        int index = 0;
        while (place >= offset + fields.get(index).size()) {
            offset += fields.get(index++).size();
        }
        int[] shape = fields.get(index).grid().shape();
        IntStream places = IntStream.of(offset);
        int outerStride = fields.get(index).size();
        for (int axis = 0; axis < shape.length; axis++) {
            int stride = outerStride / shape[axis];
            int centre = (place - offset) % outerStride / stride;
            int half = widths[widths.length == 1 ? 0 : axis] / 2;
            int first = Math.max(0, centre - half);
            int last = Math.min(shape[axis] - 1, centre + half);
            places = places.flatMap(base -> IntStream.rangeClosed(first, last).map(i -> base + i * stride));
            outerStride = stride;
        }
        return places;
    }

    private static FactorPattern of(int dimension, IntFunction<IntStream> columnsOfRow) {
        int[] rowStarts = new int[dimension + 1];
        IntStream.Builder columns = IntStream.builder();
        for (int row = 0; row < dimension; row++) {
            int[] ofRow = columnsOfRow.apply(row).toArray();
            Arrays.stream(ofRow).forEach(columns);
            rowStarts[row + 1] = Math.addExact(rowStarts[row], ofRow.length);
        }
        return new FactorPattern(rowStarts, columns.build().toArray());
    }

    public int dimension() {
        return rowStarts.length - 1;
    }

    public int entryCount() {
        return columns.length;
    }

    public int[] rowStarts() {
        return rowStarts.clone();
    }

    public int[] columns() {
        return columns.clone();
    }

    boolean isFull() {
        return entryCount() == (long) dimension() * (dimension() + 1) / 2;
    }

    int diagonalOf(int row) {
        return rowStarts[row + 1] - 1;
    }

    /** out = mean + L noise. */
    void transform(double[] mean, double[] values, double[] noise, double[] out) {
        for (int row = 0; row < out.length; row++) {
            // Two sums, so that a long row is not bound by the latency of addition.
            double even = 0;
            double odd = 0;
            int k = rowStarts[row];
            int end = rowStarts[row + 1];
            for (; k + 1 < end; k += 2) {
                even += values[k] * noise[columns[k]];
                odd += values[k + 1] * noise[columns[k + 1]];
            }
            out[row] = mean[row] + (even + odd + (k < end ? values[k] * noise[row] : 0));
        }
    }

    /** x ← L⁻¹ x. */
    void solve(double[] values, double[] x) {
        for (int row = 0; row < x.length; row++) {
            double rest = x[row];
            int diagonal = diagonalOf(row);
            for (int k = rowStarts[row]; k < diagonal; k++) {
                rest -= values[k] * x[columns[k]];
            }
            x[row] = rest / values[diagonal];
        }
    }

    /** x ← L⁻ᵀ x. */
    void solveTransposed(double[] values, double[] x) {
        for (int row = x.length - 1; row >= 0; row--) {
            int diagonal = diagonalOf(row);
            double solved = x[row] / values[diagonal];
            x[row] = solved;
            for (int k = rowStarts[row]; k < diagonal; k++) {
                x[columns[k]] -= values[k] * solved;
            }
        }
    }

    /** ln q(mean + L noise). */
    double logDensity(double[] values, double[] noise) {
        double sum = 0;
        for (int row = 0; row < noise.length; row++) {
            sum += StandardNormal.logDensity(noise[row]) - Math.log(values[diagonalOf(row)]);
        }
        return sum;
    }

    /** The standard deviation of one parameter: the length of its row. */
    double spread(double[] values, int row) {
        double variance = 0;
        for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
            variance += values[k] * values[k];
        }
        return Math.sqrt(variance);
    }
}
