package dev.posterra.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A posterior's statistics as VTK's legacy structured points, for ParaView and VisIt. VTK's z is our depth. */
public final class VtkExport {
    private static final Axis FLAT = Axis.indices("none", 1);

    private VtkExport() {}

    /** A file has one grid: the largest field, and those that share its grid. */
    public static List<Field> usualFields(Posterior posterior) {
        Grid grid = Collections.max(posterior.fields(), Comparator.comparingInt(Field::size))
                .grid();
        return posterior.fields().stream()
                .filter(field -> field.grid().equals(grid))
                .toList();
    }

    /** The fields must share a grid. */
    public static void write(PosteriorFile file, List<Field> fields, double[] probabilities, OutputStream target)
            throws IOException {
        List<Statistic> statistics = Statistic.of(file, probabilities);
        Grid grid = fields.get(0).grid();
        List<Axis> axes = fastestFirst(grid);
        DataOutputStream out = new DataOutputStream(target);
        line(out, "# vtk DataFile Version 3.0");
        line(out, "Posterra posterior; axes" + each(axes, Axis::name));
        line(out, "BINARY\nDATASET STRUCTURED_POINTS");
        line(out, "DIMENSIONS" + each(axes, Axis::count));
        line(out, "ORIGIN" + each(axes, Axis::start));
        line(out, "SPACING" + each(axes, Axis::step));
        line(out, "POINT_DATA " + grid.size());
        for (Field field : fields) {
            int start = field.offsetIn(file.posterior().fields());
            for (Statistic statistic : statistics) {
                line(out, "SCALARS " + statistic.nameFor(field) + " double 1\nLOOKUP_TABLE default");
                for (int place = start; place < start + grid.size(); place++) {
                    out.writeDouble(statistic.values()[place]);
                }
                line(out, "");
            }
        }
        out.flush();
    }

    /** Three of them, so that a section stands upright and a map lies flat. */
    private static List<Axis> fastestFirst(Grid grid) {
        List<Axis> axes = new ArrayList<>(grid.axes());
        while (axes.size() < 3) {
            axes.add(grid.axis(0).name().equals("z") ? 1 : 0, FLAT);
        }
        Collections.reverse(axes);
        return axes;
    }

    private static String each(List<Axis> axes, Function<Axis, Object> part) {
        return axes.stream().map(axis -> " " + part.apply(axis)).collect(Collectors.joining());
    }

    private static void line(OutputStream out, String text) throws IOException {
        out.write((text + "\n").getBytes(UTF_8));
    }
}
