package dev.posterra.flow;

import dev.posterra.dense.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A matrix W in which each row may differ from zero in one run of columns: dense, masked or banded. The parameters hold
 * those runs, row after row. Products treat a few rows at a time as a dense panel, so a band costs little more than its
 * entries.
 */
final class Weights {
    private static final int PANEL_ROWS = 32;
    /** A smaller batch does not fill a vector. */
    private static final int LEAST_VECTOR_BATCH = 8;

    private final int rows;
    private final int columns;
    private final double[] parameters;
    private final int[] firstColumns;
    private final int[] rowStarts;
    private final List<Panel> panels = new ArrayList<>();

    private static final class Panel {
        final int firstRow;
        final int height;
        final int firstColumn;
        final int width;
        final double[] entries;

        Panel(int firstRow, int height, int firstColumn, int width) {
            this.firstRow = firstRow;
            this.height = height;
            this.firstColumn = firstColumn;
            this.width = width;
            entries = new double[Math.multiplyExact(height, width)];
        }
    }

    /** A row's run is from {@code first} up to but not including {@code end}. Neither may fall from row to row. */
    Weights(int rows, int columns, IntUnaryOperator first, IntUnaryOperator end, double[] parameters, int at) {
        this.rows = rows;
        this.columns = columns;
        this.parameters = parameters;
        firstColumns = new int[rows];
        Arrays.setAll(firstColumns, first);
        rowStarts = new int[rows + 1];
        rowStarts[0] = at;
        for (int row = 0; row < rows; row++) {
            rowStarts[row + 1] = rowStarts[row] + end.applyAsInt(row) - firstColumns[row];
        }
        for (int top = 0; top < rows; top += PANEL_ROWS) {
            int height = Math.min(PANEL_ROWS, rows - top);
            Panel panel =
                    new Panel(top, height, firstColumns[top], end.applyAsInt(top + height - 1) - firstColumns[top]);
            for (int row = top; row < top + height; row++) {
                System.arraycopy(parameters, rowStarts[row], panel.entries, placeIn(panel, row), length(row));
            }
            if (panel.width > 0) {
                panels.add(panel);
            }
        }
    }

    /** Where its entries start among the parameters. */
    int start() {
        return rowStarts[0];
    }

    int end() {
        return rowStarts[rows];
    }

    /** Y += X W, for a batch with one sample in each row. */
    void addProduct(int samples, double[] x, double[] y) {
        for (Panel panel : panels) {
            for (int s = 0; s < samples; s++) {
                int from = s * rows + panel.firstRow;
                int to = s * columns + panel.firstColumn;
                Dense.addProduct(1, panel.width, panel.height, 1, x, from, panel.entries, 0, y, to);
            }
        }
    }

    /** Adds byY Wᵀ to {@code byX}, and Xᵀ byY to {@code byParameters}. */
    void pullBack(int samples, double[] x, double[] byY, double[] byX, double[] byParameters) {
        for (Panel panel : panels) {
            double[] left = slice(x, samples, rows, panel.firstRow, panel.height);
            double[] right = slice(byY, samples, columns, panel.firstColumn, panel.width);
            double[] byEntries = new double[panel.entries.length];
            Dense.addTransposedProduct(panel.height, panel.width, samples, 1, left, 0, right, 0, byEntries, 0);
            for (int row = panel.firstRow; row < panel.firstRow + panel.height; row++) {
                add(length(row), 1, byEntries, placeIn(panel, row), byParameters, rowStarts[row]);
            }
        }
        if (samples >= LEAST_VECTOR_BATCH) {
            addTransposedProduct(samples, byY, byX);
            return;
        }
        for (int row = 0; row < rows; row++) {
            for (int s = 0; s < samples; s++) {
                byX[s * rows + row] += dotRow(row, byY, s * columns);
            }
        }
    }

    /** As (W byYᵀ)ᵀ, since a batch is cheaper to transpose than W is. */
    private void addTransposedProduct(int samples, double[] byY, double[] byX) {
        double[] right = new double[byY.length];
        double[] product = new double[byX.length];
        Dense.transpose(samples, columns, byY, 0, right, 0);
        for (Panel panel : panels) {
            int from = panel.firstColumn * samples;
            int to = panel.firstRow * samples;
            Dense.addProduct(panel.height, samples, panel.width, 1, panel.entries, 0, right, from, product, to);
        }
        for (int s = 0; s < samples; s++) {
            for (int row = 0; row < rows; row++) {
                byX[s * rows + row] += product[row * samples + s];
            }
        }
    }

    /** One row times the vector that starts at {@code at}. */
    double dotRow(int row, double[] vector, int at) {
        return Dense.dot(length(row), parameters, rowStarts[row], vector, at + firstColumns[row]);
    }

    void addRow(int row, double amount, double[] vector) {
        add(length(row), amount, parameters, rowStarts[row], vector, firstColumns[row]);
    }

    /** Steps shrink as more entries add to one output, because the noise of all of them adds up there. */
    static double stepShare(int entriesPerOutput) {
        return Math.min(1, 2 / Math.sqrt(entriesPerOutput));
    }

    void move(double[] step, int entriesPerOutput, double[] moved) {
        double share = stepShare(entriesPerOutput);
        for (int k = start(), end = end(); k < end; k++) {
            moved[k] += share * step[k];
        }
    }

    private int length(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    private int placeIn(Panel panel, int row) {
        return (row - panel.firstRow) * panel.width + firstColumns[row] - panel.firstColumn;
    }

    private static void add(int count, double amount, double[] source, int from, double[] sum, int to) {
        for (int k = 0; k < count; k++) {
            sum[to + k] += amount * source[from + k];
        }
    }

    private static double[] slice(double[] batch, int samples, int stride, int first, int count) {
        if (count == stride) {
            return batch;
        }
        double[] slice = new double[samples * count];
        for (int s = 0; s < samples; s++) {
            System.arraycopy(batch, s * stride + first, slice, s * count, count);
        }
        return slice;
    }
}
