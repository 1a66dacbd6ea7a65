package dev.posterra.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.archive.Software;
import dev.posterra.physics.Field;
import dev.posterra.tables.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One NetCDF-4 file with the maps at its root, for xarray, GMT and QGIS, and the samples and data in ArviZ's groups. */
public final class NetCdfExport {
    private NetCdfExport() {}

    /** Holds the statistics and one sample at a time. The file at {@code path} must be empty or absent. */
    public static void write(
            PosteriorFile file, JsonNode summary, double[] probabilities, SampleChoice samples, Path path)
            throws IOException {
        List<Statistic> statistics = Statistic.of(file, probabilities);
        String method = summary.path("method").asString("");
        NetCdfFile.write(path, root -> {
            root.with("Conventions", "CF-1.8")
                    .with("title", summary.path("name").asString(""))
                    .with("source", Software.nameAndVersion())
                    .with("method", method)
                    .with("posterior_id", summary.path("id").asString(""))
                    .with(
                            "comment",
                            summary.path("partial").asBoolean(false) ? "The job was cancelled before it ended." : "");
            if (samples.draws() > 0) {
                declareSamples(root, samples, method);
            }
            Predicate<String> predicted = PosteriorFile.PREDICTED::contains;
            declareData(root, "observed_data", file, predicted.negate());
            declareData(root, "data_fit", file, predicted);
            declareMaps(root, file.posterior().fields(), statistics);
        });
    }

    private static void declareMaps(NetCdfFile.Group root, List<Field> fields, List<Statistic> statistics) {
        FieldDimensions dimensions = new FieldDimensions(root, fields);
        for (Field field : fields) {
            int start = field.offsetIn(fields);
            for (Statistic statistic : statistics) {
                DoubleSummaryStatistics range = Arrays.stream(statistic.values(), start, start + field.size())
                        .filter(value -> !Double.isNaN(value))
                        .summaryStatistics();
                NetCdfVariable map = root.variable(
                                statistic.nameFor(field), NetCdfVariable.Type.DOUBLE, dimensions.of(field))
                        .with("long_name", "posterior " + statistic.words() + " of " + field.name())
                        .with("units", Units.of(field.unit()))
                        .with("actual_range", new double[] {range.getMin(), range.getMax()});
                root.later(
                        out -> map.fill(out, 0, field.size(), node -> statistic.values()[start + node]));
            }
        }
    }

    private static List<NetCdfVariable> chainAndDraw(NetCdfFile.Group group, SampleChoice samples) {
        group.with("inference_library", "Posterra").with("inference_library_version", Software.version());
        return List.of(group.indices("chain", samples.chains()), group.indices("draw", samples.draws()));
    }

    private static void declareSamples(NetCdfFile.Group root, SampleChoice samples, String method) {
        List<Field> fields = samples.source().fields();
        NetCdfFile.Group posterior = root.group("posterior");
        List<NetCdfVariable> leading = chainAndDraw(posterior, samples);
        FieldDimensions dimensions = new FieldDimensions(posterior, fields);
        List<NetCdfVariable> values = fields.stream()
                .map(field -> posterior
                        .variable(
                                field.name(),
                                NetCdfVariable.Type.DOUBLE,
                                Stream.concat(leading.stream(), dimensions.of(field).stream())
                                        .toList())
                        .with("units", Units.of(field.unit())))
                .toList();

        NetCdfFile.Group stats = root.group("sample_stats");
        List<NetCdfVariable> ofStats = chainAndDraw(stats, samples);
        List<NetCdfVariable> figures = samples.figures(method).stream()
                .map(figure -> stats.variable(figure.name(), NetCdfVariable.Type.DOUBLE, ofStats)
                        .with("long_name", figure.words()))
                .toList();
        root.later(out -> fillSamples(out, samples, values, figures));
    }

    /** Samples are read in the order in which they are stored, round by round, and written chain by chain. */
    private static void fillSamples(
            FileChannel out, SampleChoice samples, List<NetCdfVariable> values, List<NetCdfVariable> figures)
            throws IOException {
        List<Field> fields = samples.source().fields();
        SampleChoice.Reader reader = samples.reader();
        double[] model = new double[Field.totalSize(fields)];
        int[] starts = fields.stream().mapToInt(field -> field.offsetIn(fields)).toArray();
        int[] sizes = fields.stream().mapToInt(Field::size).toArray();
        for (int k = 0; k < samples.count(); k++) {
            double[] ofSample = reader.read(k, model);
            long place = (long) (k % samples.chains()) * samples.draws() + k / samples.chains();
            for (int f = 0; f < sizes.length; f++) {
                int start = starts[f];
                values.get(f).fill(out, place * sizes[f], sizes[f], node -> model[start + node]);
            }
            for (int f = 0; f < ofSample.length; f++) {
                double figure = ofSample[f];
                figures.get(f).fill(out, place, 1, any -> figure);
            }
        }
    }

    private static void declareData(
            NetCdfFile.Group root, String groupName, PosteriorFile file, Predicate<String> wanted) {
        Table data = file.data();
        List<String> names = data.columns().keySet().stream().filter(wanted).toList();
        if (names.isEmpty()) {
            return;
        }
        NetCdfFile.Group group = root.group(groupName);
        NetCdfVariable datum = group.indices("datum", data.rowCount());
        Map<List<Object>, NetCdfVariable> timeAxes = new HashMap<>();
        for (String name : names) {
            Table.Column column = data.columns().get(name);
            if (column instanceof Table.Numbers numbers) {
                NetCdfVariable variable = group.variable(name, NetCdfVariable.Type.DOUBLE, List.of(datum))
                        .with(
                                "units",
                                Units.ofColumn(
                                        name,
                                        data,
                                        file.problem().path("lengthUnit").asString("")));
                group.later(out -> variable.fill(out, 0, data.rowCount(), row -> numbers.values()[row]));
            } else if (column instanceof Table.Traces traces) {
                NetCdfVariable time = timeAxes.computeIfAbsent(
                        List.of(traces.length(), traces.start(), traces.step()), any -> declareTime(group, traces));
                declareTraces(group, name, List.of(datum, time), traces);
            } else {
                declareWords(group, name, datum, data.words(name));
            }
        }
    }

    private static NetCdfVariable declareTime(NetCdfFile.Group group, Table.Traces traces) {
        return Double.isNaN(traces.step())
                ? group.indices("sample", traces.length())
                : group.dimension(
                                "time",
                                NetCdfVariable.Type.DOUBLE,
                                traces.length(),
                                k -> traces.start() + k * traces.step())
                        .with("units", "s");
    }

    private static void declareTraces(
            NetCdfFile.Group group, String name, List<NetCdfVariable> dimensions, Table.Traces traces) {
        NetCdfVariable variable = group.variable(name, NetCdfVariable.Type.FLOAT, dimensions);
        group.later(out -> {
            for (int row = 0; row < dimensions.get(0).length(); row++) {
                float[] trace = traces.cell(row);
                variable.fill(out, (long) row * trace.length, trace.length, k -> trace[k]);
            }
        });
    }

    /** As rows of characters, which every reader of NetCDF takes. */
    private static void declareWords(NetCdfFile.Group group, String name, NetCdfVariable datum, List<String> words) {
        int width = words.stream().mapToInt(word -> word.getBytes(UTF_8).length).reduce(1, Math::max);
        NetCdfVariable variable = group.variable(
                        name,
                        NetCdfVariable.Type.CHAR,
                        List.of(datum, group.bareDimension(name + "_characters", width)))
                .with("_Encoding", "utf-8");
        group.later(out -> {
            for (int row = 0; row < words.size(); row++) {
                byte[] word = Arrays.copyOf(words.get(row).getBytes(UTF_8), width);
                variable.fill(out, (long) row * width, width, k -> word[k]);
            }
        });
    }
}
