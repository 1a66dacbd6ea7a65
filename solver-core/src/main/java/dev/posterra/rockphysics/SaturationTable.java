package dev.posterra.rockphysics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The joint distribution of velocity and CO₂ saturation S, for uncertain rocks and an S that is uniform beforehand (Zhao
 * and Curtis, Physically Structured Variational Inference, figure 8). Read along one velocity, it gives the distribution
 * of the CO₂ content φ S there, with both branches of a curve that turns.
 *
 * <p>Each rock's curve is cut into straight pieces, whose mass is shared out exactly among the velocities that they pass.
 * Velocities are in km/s.
 */
public final class SaturationTable {
    private static final int ROWS = 2048;
    /** Even in √S, since the velocity falls fastest with the first CO₂. */
    private static final int PIECES = 256;

    private static final int ROWS_SHOWN = 128;
    private static final int PIECES_SHOWN = 64;

    private final double slowest;
    private final double fastest;
    /** For each row of velocity, the mass of each bin of content and of those before it. */
    private final double[][] cumulative = new double[ROWS][PIECES];
    /** The mean content within each bin, so that binning biases no mean. */
    private final double[][] contents = new double[ROWS][PIECES];

    private final double[][] shown = new double[ROWS_SHOWN][PIECES_SHOWN];

    /**
     * The table at a coarser resolution.
     *
     * @param probability by bin of velocity and then of saturation; it adds up to 1
     */
    public record Joint(double[] velocityEdges, double[] saturationEdges, double[][] probability) {}

    public SaturationTable(List<Rock> rocks) {
        double[] saturations = edges(PIECES);
        double[][] curves = rocks.stream()
                .map(rock -> Arrays.stream(saturations).map(rock::velocity).toArray())
                .toArray(double[][]::new);
        DoubleSummaryStatistics all =
                Stream.of(curves).flatMapToDouble(Arrays::stream).summaryStatistics();
        slowest = all.getMin();
        // A fluid that changes nothing would leave the rows no height.
        fastest = Math.max(all.getMax(), slowest * (1 + 1e-9));
        double mostPorous = rocks.stream().mapToDouble(Rock::porosity).max().orElseThrow();
        for (int k = 0; k < curves.length; k++) {
            double porosity = rocks.get(k).porosity();
            for (int piece = 0; piece < PIECES; piece++) {
                double middle = (saturations[piece] + saturations[piece + 1]) / 2;
                int bin = (int) (PIECES * Math.sqrt(porosity * middle / mostPorous));
                spread(new Piece(piece, bin, porosity, saturations[piece], saturations[piece + 1]), curves[k]);
            }
        }
        for (int row = 0; row < ROWS; row++) {
            for (int bin = 0; bin < PIECES; bin++) {
                contents[row][bin] /= Math.max(Double.MIN_NORMAL, cumulative[row][bin]);
                cumulative[row][bin] += bin > 0 ? cumulative[row][bin - 1] : 0;
            }
        }
        Stream.of(shown).forEach(row -> Arrays.setAll(row, bin -> row[bin] / rocks.size()));
    }

    private static double[] edges(int pieces) {
        return IntStream.rangeClosed(0, pieces)
                .mapToDouble(k -> (double) k * k / pieces / pieces)
                .toArray();
    }

    private record Piece(int number, int bin, double porosity, double from, double to) {}

    private void spread(Piece piece, double[] curve) {
        double start = position(curve[piece.number]);
        double end = position(curve[piece.number + 1]);
        for (int row = row(Math.min(start, end)), last = row(Math.max(start, end)); row <= last; row++) {
            // Where along the piece it crosses the two edges of the row.
            double enters = start == end ? 0 : Math.max(0, Math.min(1, (row - start) / (end - start)));
            double leaves = start == end ? 1 : Math.max(0, Math.min(1, (row + 1 - start) / (end - start)));
            double mass = Math.abs(leaves - enters) * (piece.to - piece.from);
            double saturation = piece.from + (enters + leaves) / 2 * (piece.to - piece.from);
            cumulative[row][piece.bin] += mass;
            contents[row][piece.bin] += mass * piece.porosity * saturation;
            shown[row / (ROWS / ROWS_SHOWN)][piece.number / (PIECES / PIECES_SHOWN)] += mass;
        }
    }

    private double position(double velocity) {
        return ROWS * (velocity - slowest) / (fastest - slowest);
    }

    private static int row(double position) {
        return (int) Math.max(0, Math.min(ROWS - 1, position));
    }

    public double slowest() {
        return slowest;
    }

    public double fastest() {
        return fastest;
    }

    /**
     * A quantile of φ S at a velocity, for a probability strictly between 0 and 1. A cell that is faster than any rock
     * holds nothing. One that no curve passes otherwise is taken as the next faster velocity that one does.
     */
    public double content(double velocity, double probability) {
        if (velocity > fastest) {
            return 0;
        }
        int row = row(position(velocity));
        while (row < ROWS - 1 && cumulative[row][PIECES - 1] == 0) {
            row++;
        }
        double[] masses = cumulative[row];
        double wanted = probability * masses[PIECES - 1];
        int low = 0;
        for (int high = PIECES - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (masses[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return contents[row][low];
    }

    public Joint joint() {
        return new Joint(
                IntStream.rangeClosed(0, ROWS_SHOWN)
                        .mapToDouble(k -> slowest + (fastest - slowest) * k / ROWS_SHOWN)
                        .toArray(),
                edges(PIECES_SHOWN),
                Stream.of(shown).map(double[]::clone).toArray(double[][]::new));
    }
}
