package dev.posterra.traveltime;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;

/** The geometry that waves travel on. */
public sealed interface Surface {
    double distance(double y1, double x1, double y2, double x2);

    default double distance(Station from, Station to) {
        return distance(from.y(), from.x(), to.y(), to.x());
    }

    /** The length of one unit of y. */
    @Internal
    double yScale();

    /** The length of one unit of x at the given y. */
    @Internal
    double xScale(double y);

    /** The x of the same place in the convention of the axis, such as 185° for −175° on a grid from 170°. */
    @Internal
    double unwrap(double x, Axis axis);

    /** Whether the shortest way from one x to the other leads round the back of a grid that holds both. */
    @Internal
    boolean wrapsAround(double x1, double x2);

    /** A flat surface with y and x in the same unit of length. */
    record Plane() implements Surface {
        @Override
        public double distance(double y1, double x1, double y2, double x2) {
            return Math.sqrt((y2 - y1) * (y2 - y1) + (x2 - x1) * (x2 - x1));
        }

        @Internal
        @Override
        public double yScale() {
            return 1;
        }

        @Internal
        @Override
        public double xScale(double y) {
            return 1;
        }

        @Internal
        @Override
        public double unwrap(double x, Axis axis) {
            return x;
        }

        @Internal
        @Override
        public boolean wrapsAround(double x1, double x2) {
            return false;
        }
    }

    /** A sphere with y as latitude and x as longitude. A grid on it is not periodic and excludes the poles. */
    record Sphere(double radius) implements Surface {
        public static final double EARTH_RADIUS_KM = 6371;

        @Override
        public double distance(double y1, double x1, double y2, double x2) {
            double north = Math.sin(Math.toRadians(y2 - y1) / 2);
            double east = Math.sin(Math.toRadians(x2 - x1) / 2);
            double haversine =
                    north * north + Math.cos(Math.toRadians(y1)) * Math.cos(Math.toRadians(y2)) * east * east;
            return 2 * radius * Math.asin(Math.sqrt(Math.min(1, haversine)));
        }

        @Internal
        @Override
        public double yScale() {
            return Math.toRadians(radius);
        }

        @Internal
        @Override
        public double xScale(double y) {
            return yScale() * Math.cos(Math.toRadians(y));
        }

        @Internal
        @Override
        public double unwrap(double x, Axis axis) {
            double middle = (axis.start() + axis.end()) / 2;
            return x - 360 * Math.rint((x - middle) / 360);
        }

        @Internal
        @Override
        public boolean wrapsAround(double x1, double x2) {
            return Math.abs(x2 - x1) >= 180;
        }
    }
}
