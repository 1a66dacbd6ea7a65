package dev.posterra.traveltime;

import dev.posterra.grid.Axis;
import java.util.ArrayList;
import java.util.List;

/**
 * The mesh nodes just above the ground. They are solved, so that stations and stencils at the surface have nodes all
 * round them; the air above them is not. They are no faster than the surface, and their distances carry on those of
 * the paths through the ground, so a wave gains nothing by cutting a corner through them.
 *
 * <p>Its weakness is a cleft narrower than the fringe, where the way round is priced at the slowness of the rim.
 */
final class Fringe {
    /** In cells. The top row lacks neighbours, and its error must not reach the cells that hold the surface. */
    private static final double WIDTH = 3;

    private final Topography ground;
    private final Axis y;
    private final Axis x;
    /** By column: the fractional row of the surface, held within the mesh. */
    private final double[] surfaceRows;
    /** By column, from the surface up: the nearest point of the ground to each node of the fringe. */
    private final List<List<Station>> feet = new ArrayList<>();

    Fringe(Topography ground, Axis y, Axis x) {
        this.ground = ground;
        this.y = y;
        this.x = x;
        surfaceRows = new double[x.count()];
        for (int column = 0; column < x.count(); column++) {
            double across = x.coordinate(column);
            surfaceRows[column] = y.position(ground.depthAt(across));
            Station[] line = ground.between(across - WIDTH * x.step(), across + WIDTH * x.step());
            List<Station> ofColumn = new ArrayList<>();
            for (int row = firstInGround(column) - 1; row >= 0; row--) {
                Station node = new Station(y.coordinate(row), across);
                Station foot = nearest(line, node);
                if (cells(foot, node) > WIDTH) {
                    break;
                }
                ofColumn.add(foot);
            }
            feet.add(ofColumn);
        }
    }

    private Station nearest(Station[] line, Station node) {
        Station best = line[0];
        for (int k = 1; k < line.length; k++) {
            Station from = line[k - 1];
            Station to = line[k];
            double down = (to.y() - from.y()) / y.step();
            double right = (to.x() - from.x()) / x.step();
            double share = ((node.y() - from.y()) / y.step() * down + (node.x() - from.x()) / x.step() * right)
                    / (down * down + right * right);
            Station point = share >= 1
                    ? to
                    : new Station(from.y() + share * (to.y() - from.y()), from.x() + share * (to.x() - from.x()));
            best = share > 0 && cells(point, node) < cells(best, node) ? point : best;
        }
        return best;
    }

    private double cells(Station from, Station to) {
        return Math.hypot((to.y() - from.y()) / y.step(), (to.x() - from.x()) / x.step());
    }

    double surfaceRow(int column) {
        return surfaceRows[column];
    }

    int firstInGround(int column) {
        return (int) Math.ceil(surfaceRows[column]);
    }

    int firstSolved(int column) {
        return firstInGround(column) - feet.get(column).size();
    }

    Distances from(Station source) {
        TautPaths paths = new TautPaths(ground, source);
        return new Distances() {
            @Override
            public double toNode(int row, int column) {
                int height = firstInGround(column) - 1 - row;
                if (height < 0) {
                    return paths.to(y.coordinate(row), x.coordinate(column));
                }
                return row < firstSolved(column)
                        ? Upwind.FAR
                        : paths.beyond(feet.get(column).get(height), y.coordinate(row), x.coordinate(column));
            }

            @Override
            public double to(Station station) {
                return paths.to(station.y(), station.x());
            }
        };
    }
}
