package dev.posterra.traveltime;

/**
 * The shortest paths from one source that stay in the ground. Each is a taut string, straight but for where it bends
 * round the floor of a valley, and together their bends form a tree whose root is the source.
 */
final class TautPaths {
    private final Topography ground;
    private final Station source;
    /** The source's place in the arrays, after the points of the topography. */
    private final int root;

    private final double[] length;
    private final int[] parent;
    /** A farther ancestor, in the skew-binary pattern that makes a search up the tree logarithmic. */
    private final int[] leap;

    TautPaths(Topography ground, Station source) {
        this.ground = ground;
        this.source = source;
        root = ground.size();
        length = new double[root + 1];
        parent = new int[root + 1];
        leap = new int[root + 1];
        parent[root] = root;
        leap[root] = root;
        int[] level = new int[root + 1];
        int firstRight = ground.countBefore(source.x());
        for (int k = 0; k < root; k++) {
            // Outwards from the source: to the right, then to the left.
            int point = firstRight + k < root ? firstRight + k : root - 1 - k;
            int bend = lastBend(y(point), x(point));
            parent[point] = bend;
            length[point] = length[bend] + straight(bend, y(point), x(point));
            level[point] = level[bend] + 1;
            int far = leap[bend];
            leap[point] = level[bend] - level[far] == level[far] - level[leap[far]] ? leap[far] : bend;
        }
    }

    /** To a place in the ground. */
    double to(double y, double x) {
        int bend = lastBend(y, x);
        return length[bend] + straight(bend, y, x);
    }

    /** To a place just above the ground, as if the wave at its {@code foot} went on as a plane wave. */
    double beyond(Station foot, double y, double x) {
        int bend = lastBend(foot.y(), foot.x());
        double leg = straight(bend, foot.y(), foot.x());
        double along = (y - y(bend)) * (foot.y() - y(bend)) + (x - x(bend)) * (foot.x() - x(bend));
        return Math.max(straight(root, y, x), bend == root ? 0 : length[bend] + along / leg);
    }

    private int lastBend(double y, double x) {
        int point = x > source.x() ? ground.countBefore(x) - 1 : ground.countBefore(Math.nextUp(x));
        if (point < 0 || point == root || (x(point) - source.x()) * (x - source.x()) <= 0) {
            return root;
        }
        while (!holds(point, y, x)) {
            point = holds(leap[point], y, x) ? parent[point] : leap[point];
        }
        return point;
    }

    /** Whether a point lies deeper than the straight line from its parent to the place. */
    private boolean holds(int point, double y, double x) {
        int before = parent[point];
        return point == root
                || (y(point) - y(before)) * Math.abs(x - x(before)) > (y - y(before)) * Math.abs(x(point) - x(before));
    }

    private double straight(int point, double y, double x) {
        return Math.sqrt((y - y(point)) * (y - y(point)) + (x - x(point)) * (x - x(point)));
    }

    private double x(int point) {
        return point == root ? source.x() : ground.x(point);
    }

    private double y(int point) {
        return point == root ? source.y() : ground.y(point);
    }
}
