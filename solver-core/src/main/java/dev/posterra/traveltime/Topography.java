package dev.posterra.traveltime;

import dev.posterra.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The ground of a vertical section: its depth y, positive down, straight between points and level beyond the ends. */
public final class Topography {
    private final double[] xs;
    private final double[] ys;

    /** Takes points with ascending x. */
    public Topography(double[] xs, double[] ys) {
        if (xs.length == 0
                || xs.length != ys.length
                || !IntStream.range(0, xs.length)
                        .allMatch(k -> Double.isFinite(xs[k] + ys[k]) && (k == 0 || xs[k] > xs[k - 1]))) {
            throw new IllegalArgumentException("Topography needs a finite y for each x, and x must ascend");
        }
        this.xs = Arrays.stream(xs).map(x -> x + 0.0).toArray();
        this.ys = ys.clone();
    }

    public double depthAt(double x) {
        int next = countBefore(x);
        if (next == 0 || next == xs.length) {
            return ys[Math.min(next, xs.length - 1)];
        }
        return ys[next] + (ys[next - 1] - ys[next]) * (xs[next] - x) / (xs[next] - xs[next - 1]);
    }

    /** The line from one x to a larger one: its two ends, and the corners between them. */
    @Internal
    public Station[] between(double from, double to) {
        int first = countBefore(Math.nextUp(from));
        Station[] line = new Station[Math.max(0, countBefore(to) - first) + 2];
        line[0] = new Station(depthAt(from), from);
        for (int k = 1; k < line.length - 1; k++) {
            line[k] = new Station(ys[first + k - 1], xs[first + k - 1]);
        }
        line[line.length - 1] = new Station(depthAt(to), to);
        return line;
    }

    /** The least depth of the ground from one x to a larger one. */
    @Internal
    public double highest(double from, double to) {
        return Arrays.stream(between(from, to)).mapToDouble(Station::y).min().orElseThrow();
    }

    /** The greatest depth of the ground from one x to a larger one. */
    @Internal
    public double lowest(double from, double to) {
        return Arrays.stream(between(from, to)).mapToDouble(Station::y).max().orElseThrow();
    }

    /** The station itself, or the ground under it if it is in the air. */
    @Internal
    public Station grounded(Station station) {
        return new Station(Math.max(station.y(), depthAt(station.x())) + 0.0, station.x());
    }

    int size() {
        return xs.length;
    }

    double x(int point) {
        return xs[point];
    }

    double y(int point) {
        return ys[point];
    }

    /** How many points have a smaller x. */
    int countBefore(double x) {
        int found = Arrays.binarySearch(xs, x + 0.0);
        return found >= 0 ? found : -found - 1;
    }
}
