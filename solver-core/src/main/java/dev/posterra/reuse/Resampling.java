package dev.posterra.reuse;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;

/** Linear interpolation from one grid to another with the same axes. Beyond an edge, the edge's values go on. */
final class Resampling {
    private Resampling() {}

    static double[] onto(Grid wanted, Grid given, double[] values) {
        double[] result = values;
        int outer = 1;
        for (int k = 0; k < given.axes().size(); k++) {
            result = along(wanted.axis(k), given.axis(k), outer, result);
            outer *= wanted.axis(k).count();
        }
        return result;
    }

    /** {@code outer} is the number of nodes of the slower axes. */
    private static double[] along(Axis wanted, Axis given, int outer, double[] values) {
        int inner = values.length / outer / given.count();
        double[] result = new double[outer * wanted.count() * inner];
        for (int at = 0; at < result.length; at++) {
            double position = given.position(wanted.coordinate(at / inner % wanted.count()));
            int below = (int) position;
            int first = (at / inner / wanted.count() * given.count() + below) * inner + at % inner;
            double share = position - below;
            result[at] = share > 0 ? values[first] + share * (values[first + inner] - values[first]) : values[first];
        }
        return result;
    }
}
