package dev.posterra.transdimensional;

/**
 * A point of the space that is sampled: k cells and the globals. A cell is a site in the unit interval or square, and a
 * normal score for each quantity. Cells stay sorted by their site's first coordinate.
 */
final class Cells {
    /** The count, the globals' normal scores, then a row for each cell. */
    final double[] values;

    private final int dimensions;
    private final int width;
    private final int firstRow;

    Cells(Partition partition, int globals, int capacity) {
        dimensions = partition.dimensions();
        width = dimensions + partition.quantities();
        firstRow = 1 + globals;
        values = new double[Math.addExact(firstRow, Math.multiplyExact(capacity, width))];
    }

    int count() {
        return (int) values[0];
    }

    int globalCount() {
        return firstRow - 1;
    }

    double global(int index) {
        return values[1 + index];
    }

    void setGlobal(int index, double score) {
        values[1 + index] = score;
    }

    double site(int cell, int coordinate) {
        return values[start(cell) + coordinate];
    }

    /** Sets a site's first coordinate. The caller keeps the order. */
    void slide(int cell, double coordinate) {
        values[start(cell)] = coordinate;
    }

    double score(int cell, int quantity) {
        return values[start(cell) + dimensions + quantity];
    }

    void setScore(int cell, int quantity, double score) {
        values[start(cell) + dimensions + quantity] = score;
    }

    /** Exchanges a cell's scores with those given. */
    void swapScores(int cell, double[] scores) {
        for (int quantity = 0; quantity < scores.length; quantity++) {
            double own = score(cell, quantity);
            setScore(cell, quantity, scores[quantity]);
            scores[quantity] = own;
        }
    }

    /** Returns the new cell's index. */
    int insert(double[] site, double[] scores) {
        int cell = countUpTo(site[0]);
        System.arraycopy(values, start(cell), values, start(cell + 1), (count() - cell) * width);
        System.arraycopy(site, 0, values, start(cell), dimensions);
        System.arraycopy(scores, 0, values, start(cell) + dimensions, scores.length);
        values[0]++;
        return cell;
    }

    /** Takes a cell out, into {@code site} and {@code scores}. */
    void remove(int cell, double[] site, double[] scores) {
        System.arraycopy(values, start(cell), site, 0, dimensions);
        System.arraycopy(values, start(cell) + dimensions, scores, 0, scores.length);
        values[0]--;
        System.arraycopy(values, start(cell + 1), values, start(cell), (count() - cell) * width);
    }

    /** How many sites have a first coordinate of at most this. */
    int countUpTo(double coordinate) {
        int cell = 0;
        while (cell < count() && site(cell, 0) <= coordinate) {
            cell++;
        }
        return cell;
    }

    void clear() {
        values[0] = 0;
    }

    void copyFrom(Cells other) {
        System.arraycopy(other.values, 0, values, 0, start(other.count()));
    }

    private int start(int cell) {
        return firstRow + cell * width;
    }
}
