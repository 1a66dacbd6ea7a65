package dev.posterra.archive;

import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * A posterior as it is stored: with its transform, the problem and the data, so that it needs nothing else.
 *
 * @param problem the spec's {@code problem}
 * @param data with the sigma that the likelihood used
 */
public record PosteriorFile(GaussianPosterior posterior, JsonNode problem, Table data) {
    /** Columns that the data may have: the 5, 50 and 95 % quantiles of what samples predict. */
    public static final List<String> PREDICTED = List.of("predictedLow", "predictedMedian", "predictedHigh");

    private static final String FORMAT = "posterra-posterior";
    private static final int VERSION = 1;

    private static final int FIXED = 0;
    private static final int UNIFORM = 1;
    private static final int LOG_UNIFORM = 2;
    private static final int NORMAL = 3;

    public byte[] write() {
        Archive archive = Archive.create(FORMAT, VERSION);
        archive.manifest.put("family", "gaussian").set("problem", problem);
        ArrayNode fields = archive.manifest.putArray("fields");
        for (Field field : posterior.fields()) {
            ArrayNode axes = fields.addObject()
                    .put("name", field.name())
                    .put("unit", field.unit())
                    .putArray("axes");
            for (Axis axis : field.grid().axes()) {
                axes.addObject()
                        .put("name", axis.name())
                        .put("unit", axis.unit())
                        .put("start", axis.start())
                        .put("step", axis.step())
                        .put("count", axis.count());
            }
        }
        putPrior(archive, posterior.prior());
        archive.put("mean", posterior.mean());
        archive.put("factor/data", posterior.factor());
        archive.put("factor/indices", posterior.pattern().columns());
        archive.put("factor/indptr", posterior.pattern().rowStarts());
        TableFile.put(archive, "data", data);
        return archive.toBytes();
    }

    public static PosteriorFile read(byte[] bytes) {
        Archive archive = Archive.read(bytes, FORMAT, VERSION);
        List<Field> fields = archive.manifest
                .path("fields")
                .valueStream()
                .map(PosteriorFile::field)
                .toList();
        GaussianPosterior posterior = new GaussianPosterior(
                getPrior(archive, fields),
                new FactorPattern(archive.ints("factor/indptr"), archive.ints("factor/indices")),
                archive.doubles("mean"),
                archive.doubles("factor/data"));
        return new PosteriorFile(posterior, archive.manifest.path("problem"), TableFile.get(archive, "data"));
    }

    private static Field field(JsonNode field) {
        List<Axis> axes = field.path("axes")
                .valueStream()
                .map(axis -> new Axis(
                        axis.path("name").asString(),
                        axis.path("unit").asString(),
                        axis.path("start").asDouble(),
                        axis.path("step").asDouble(),
                        axis.path("count").asInt()))
                .toList();
        return new Field(field.path("name").asString(), field.path("unit").asString(), new Grid(axes));
    }

    private record Coded(int type, double a, double b) {
        static Coded of(Marginal marginal) {
            if (marginal instanceof Marginal.Uniform uniform) {
                return new Coded(UNIFORM, uniform.lower(), uniform.upper());
            }
            if (marginal instanceof Marginal.LogUniform logUniform) {
                return new Coded(LOG_UNIFORM, logUniform.lower(), logUniform.upper());
            }
            if (marginal instanceof Marginal.Normal normal) {
                return new Coded(NORMAL, normal.mean(), normal.std());
            }
            return new Coded(FIXED, ((Marginal.Fixed) marginal).value(), 0);
        }

        Marginal marginal() {
            return switch (type) {
                case FIXED -> new Marginal.Fixed(a);
                case UNIFORM -> new Marginal.Uniform(a, b);
                case LOG_UNIFORM -> new Marginal.LogUniform(a, b);
                case NORMAL -> new Marginal.Normal(a, b);
                default -> throw new DamagedArchiveException("prior type " + type + " is not known");
            };
        }
    }

    private static void putPrior(Archive archive, Prior prior) {
        List<Coded> coded = IntStream.range(0, prior.modelSize())
                .mapToObj(prior::marginalAt)
                .map(Coded::of)
                .toList();
        archive.put("prior/type", coded.stream().mapToInt(Coded::type).toArray());
        archive.put("prior/a", coded.stream().mapToDouble(Coded::a).toArray());
        archive.put("prior/b", coded.stream().mapToDouble(Coded::b).toArray());
    }

    private static Prior getPrior(Archive archive, List<Field> fields) {
        int[] types = archive.ints("prior/type");
        double[] a = archive.doubles("prior/a");
        double[] b = archive.doubles("prior/b");
        return new Prior(
                fields,
                IntStream.range(0, types.length)
                        .mapToObj(i -> new Coded(types[i], a[i], b[i]).marginal())
                        .toList());
    }
}
