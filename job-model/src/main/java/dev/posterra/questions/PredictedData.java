package dev.posterra.questions;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.query.DataFit;
import dev.posterra.region.Span;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The data that a posterior keeps, beside what its samples predict. A row holds one datum, or a trace of them.
 *
 * @param observed the name of the column that was measured
 * @param noiseScale the posterior mean of the factor on sigma; 1 unless that was inferred
 */
public record PredictedData(Table table, String observed, double noiseScale) {
    /** Nothing, if the job ended before any sample was solved. */
    public static Optional<PredictedData> of(PosteriorFile file, Supplier<Statistics> statistics) {
        Table table = file.data();
        if (!PosteriorFile.PREDICTED.stream().allMatch(table::has)) {
            return Optional.empty();
        }
        Layout layout =
                table.columns().get(Layout.TRACES.observed()) instanceof Table.Traces ? Layout.TRACES : layoutOf(file);
        List<Field> fields = file.posterior().fields();
        double scale = fields.contains(Noise.SCALE) ? statistics.get().mean()[Noise.SCALE.offsetIn(fields)] : 1;
        return Optional.of(new PredictedData(table, layout.observed(), scale));
    }

    /** The data of a user's model may have further columns, which can look like those of any layout. */
    private static Layout layoutOf(PosteriorFile file) {
        return file.problem().path("type").asString("").equals("external")
                ? Layout.EXTERNAL
                : Layout.of(file.data().columns().keySet()).orElseThrow();
    }

    /** The observed traces, if the rows are traces. */
    public Optional<Table.Traces> traces() {
        return table.columns().get(observed) instanceof Table.Traces traces ? Optional.of(traces) : Optional.empty();
    }

    /** The rows that have a value, or one in a range, in each numeric column that {@code where} names. */
    public int[] rows(Node where) {
        IntStream rows = IntStream.range(0, table.rowCount());
        for (Map.Entry<String, Table.Column> column : table.columns().entrySet()) {
            if (column.getValue() instanceof Table.Numbers numbers
                    && where.at(column.getKey()).isPresent()) {
                Span span = Shapes.span(where.at(column.getKey())).orElse(Span.at(0));
                rows = rows.filter(
                        row -> numbers.values()[row] >= span.lower() && numbers.values()[row] <= span.upper());
            }
        }
        where.rejectUnknown();
        return rows.toArray();
    }

    public DataFit fit(int[] rows) {
        DataFit fit = new DataFit();
        Arrays.stream(rows).forEach(row -> addTo(fit, row));
        return fit;
    }

    /** A row's columns, with its residuals and coverage. The samples of traces may be left out. */
    public Map<String, @Nullable Object> row(int row, boolean withTraces) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        table.columns().forEach((name, column) -> {
            if (withTraces || !(column instanceof Table.Traces)) {
                cells.put(name, column.cell(row));
            }
        });
        DataFit fit = new DataFit();
        double[] residuals = addTo(fit, row);
        if (traces().isEmpty()) {
            cells.put("residual", residuals[0]);
        } else if (withTraces) {
            // Single precision, as the traces have, halves the text.
            float[] trace = new float[residuals.length];
            IntStream.range(0, trace.length).forEach(k -> trace[k] = (float) residuals[k]);
            cells.put("residual", trace);
        }
        cells.put("rmsResidual", fit.rmsResidual());
        cells.put("coverage", fit.coverage());
        return cells;
    }

    private double[] addTo(DataFit fit, int row) {
        double sigma = noiseScale * table.numbers(Layout.SIGMA)[row];
        double[] measured = values(observed, row);
        double[][] predicted =
                PosteriorFile.PREDICTED.stream().map(name -> values(name, row)).toArray(double[][]::new);
        double[] residuals = new double[measured.length];
        Arrays.setAll(residuals, k -> fit.add(measured[k], sigma, predicted[0][k], predicted[1][k], predicted[2][k]));
        return residuals;
    }

    private double[] values(String column, int row) {
        if (table.columns().get(column) instanceof Table.Traces traces) {
            float[] trace = traces.cell(row);
            return IntStream.range(0, trace.length).mapToDouble(k -> trace[k]).toArray();
        }
        return new double[] {table.numbers(column)[row]};
    }
}
