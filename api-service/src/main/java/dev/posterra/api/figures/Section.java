package dev.posterra.api.figures;

import dev.posterra.grid.Axis;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.Topography;
import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Path2D;

/** What turns a map into a vertical section: depth runs down, and the air is blank. */
final class Section {
    private Section() {}

    static Scale downwards(Axis y) {
        return new Scale(Scale.label("depth y", y.unit()), y.end() + y.step() / 2, y.start() - y.step() / 2, false);
    }

    /** Makes NaN of the nodes whose boxes show no ground, so that they have no say in the colours. */
    static void blankAir(double[] values, Topography ground, Axis y, Axis x) {
        for (int node = 0; node < values.length; node++) {
            double across = x.coordinate(node % x.count());
            double highest = ground.highest(
                    Math.max(x.start(), across - x.step() / 2), Math.min(x.end(), across + x.step() / 2));
            if (y.coordinate(node / x.count()) + y.step() / 2 < highest) {
                values[node] = Double.NaN;
            }
        }
    }

    /** Over a map that has been drawn. The ground is level in the half boxes beyond the grid's ends. */
    static void drawAir(Plot plot, Topography ground, Axis x) {
        Station[] line = ground.between(x.start(), x.end());
        double above = plot.area().getMinY() - 1;
        Path2D air = new Path2D.Double();
        air.moveTo(plot.area().getMinX(), above);
        air.lineTo(plot.area().getMinX(), plot.y(line[0].y()));
        for (Station point : line) {
            air.lineTo(plot.x(point.x()), plot.y(point.y()));
        }
        air.lineTo(plot.area().getMaxX(), plot.y(line[line.length - 1].y()));
        air.lineTo(plot.area().getMaxX(), above);
        Area shown = new Area(air);
        shown.intersect(new Area(plot.area()));
        plot.canvas().block(shown, Color.WHITE);
        plot.canvas().stroke(shown);
    }
}
