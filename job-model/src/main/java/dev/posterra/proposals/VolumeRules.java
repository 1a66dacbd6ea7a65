package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Surface-wave tomography of a volume, from station pairs at several periods. */
final class VolumeRules {
    private static final int MOST_DEPTHS = 6;
    private static final int MOST_CELLS = 300;
    /** A wave averages over depth, so the ground may be slower or faster than the wave that senses it most. */
    private static final double SLOWER = 1.3;

    private static final double FASTER = 1.5;

    private VolumeRules() {}

    /** One period says nothing of depth, and gives a map of its own velocity. */
    static void apply(Draft draft, Paths paths) {
        Table table = draft.table();
        Map<List<String>, Double> medianByMap = IntStream.of(paths.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> mapOf(table, row),
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                rows -> new Spread(rows.stream().mapToDouble(row -> paths.velocities()[row]))
                                        .median())));
        if (medianByMap.size() == 1) {
            MapRules.apply(draft, paths);
            return;
        }
        draft.set(
                "/problem/type",
                "surface-wave",
                "Times between " + paths.stations().size() + " stations, for " + medianByMap.size()
                        + " periods or waves, give Vs in three dimensions.");
        String unit = paths.setUnit(draft);
        int[] rows = draft.usableRows("a period, a distance and a time", table.numbers("period"), paths.velocities());
        ShearRules shear = new ShearRules(table, paths.velocities(), rows, unit);
        int depths = Math.min(MOST_DEPTHS, medianByMap.size() + 1);
        double deepest = shear.wavelengths().quantile(0.98) / 2;
        Axis z = new Axis("z", "", 0, Rounding.step(deepest / (depths - 1)), depths);
        MapRules.setGrid(draft, paths, Math.min(MOST_CELLS, rows.length / 2) / depths);
        draft.set(
                "/problem/grid",
                Draft.object("z", Draft.axis(z))
                        .setAll((ObjectNode) draft.spec().at("/problem/grid")),
                draft.reason("/problem/grid") + " Its depths reach half of the longest wavelengths, "
                        + Text.number(deepest, 2) + " " + unit + "; the last is the half-space.");
        shear.setElasticRules(draft);
        double[] lower = new double[depths];
        double[] upper = new double[depths];
        for (int k = 0; k < depths; k++) {
            lower[k] = Rounding.down(shear.sensing(z.coordinate(k)).quantile(0.05) / SLOWER);
            upper[k] =
                    shear.capped(shear.sensing(z.coordinate(k) + z.step() / 2).quantile(0.95) * FASTER);
        }
        // One column with no trapped mode loses a whole map, so the half-space is never slower than what lies on it.
        double lid = Arrays.stream(upper, 0, depths - 1).max().orElseThrow();
        lower[depths - 1] = Rounding.down(Math.max(lower[depths - 1], 0.8 * lid));
        upper[depths - 1] = Math.max(upper[depths - 1], Rounding.up(1.2 * lower[depths - 1]));
        draft.set(
                "/prior/vs",
                Draft.bounds("uniform", Draft.object("byDepth", lower), Draft.object("byDepth", upper)),
                "Apparent velocities are " + paths.apparent().range() + " " + unit + "/s. Each depth takes those of"
                        + " the waves that sense it, widened. The half-space is fast, so that every wave is trapped.");
        NoiseRules.ofTimes(
                draft,
                paths,
                row -> medianByMap.getOrDefault(mapOf(table, row), Double.NaN),
                "those of a uniform map at each period");
    }

    private static List<String> mapOf(Table table, int row) {
        return Stream.of("wave", "kind", "period", "mode")
                .map(table.columns()::get)
                .map(column -> column == null ? "" : String.valueOf(column.cell(row)))
                .toList();
    }
}
