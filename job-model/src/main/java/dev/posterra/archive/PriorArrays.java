package dev.posterra.archive;

import dev.posterra.physics.Field;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Coupling;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.prior.Smoothing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** A prior's part of a stored posterior: its fields, its marginals and its couplings. */
final class PriorArrays {
    private static final int FIXED = 0;
    private static final int UNIFORM = 1;
    private static final int LOG_UNIFORM = 2;
    private static final int NORMAL = 3;
    private static final int LOG_NORMAL = 4;

    private static final String SMOOTHING = "smoothing";
    private static final String CORRELATION = "correlation";

    private PriorArrays() {}

    static void put(Archive archive, Prior prior) {
        FieldEntries.put(archive.manifest.putArray("fields"), prior.fields());
        List<Coded> coded = IntStream.range(0, prior.modelSize())
                .mapToObj(prior::marginalAt)
                .map(Coded::of)
                .toList();
        archive.put("prior/type", coded.stream().mapToInt(Coded::type).toArray());
        archive.put("prior/a", coded.stream().mapToDouble(Coded::a).toArray());
        archive.put("prior/b", coded.stream().mapToDouble(Coded::b).toArray());
        ArrayNode couplings = archive.manifest.putArray("couplings");
        for (Coupling coupling : prior.couplings()) {
            archive.put(
                    "prior/coupling-" + couplings.size(),
                    coupling instanceof Smoothing smoothing ? smoothing.stds() : ((Correlation) coupling).lengths());
            couplings
                    .addObject()
                    .put("type", coupling instanceof Smoothing ? SMOOTHING : CORRELATION)
                    .put("field", prior.fields().indexOf(coupling.field()));
        }
    }

    static Prior get(Archive archive) {
        List<Field> fields = FieldEntries.get(archive.manifest.path("fields"));
        int[] types = archive.ints("prior/type");
        double[] a = archive.finiteDoubles("prior/a");
        double[] b = archive.finiteDoubles("prior/b");
        if (a.length != types.length || b.length != types.length) {
            throw new DamagedArchiveException("the arrays of its prior differ in length");
        }
        List<Coupling> couplings = new ArrayList<>();
        for (JsonNode coupling : archive.manifest.path("couplings")) {
            Field field = fields.get(coupling.path("field").asInt());
            double[] byAxis = archive.doubles("prior/coupling-" + couplings.size());
            couplings.add(
                    switch (coupling.path("type").asString()) {
                        case SMOOTHING -> new Smoothing(field, byAxis);
                        case CORRELATION -> new Correlation(field, byAxis);
                        default ->
                            throw new DamagedArchiveException(
                                    "the coupling " + coupling.path("type") + " is not known");
                    });
        }
        return new Prior(
                fields,
                IntStream.range(0, types.length)
                        .mapToObj(i -> new Coded(types[i], a[i], b[i]).marginal())
                        .toList(),
                couplings);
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
            if (marginal instanceof Marginal.LogNormal logNormal) {
                return new Coded(LOG_NORMAL, logNormal.median(), logNormal.logStd());
            }
            return new Coded(FIXED, ((Marginal.Fixed) marginal).value(), 0);
        }

        Marginal marginal() {
            return switch (type) {
                case FIXED -> new Marginal.Fixed(a);
                case UNIFORM -> new Marginal.Uniform(a, b);
                case LOG_UNIFORM -> new Marginal.LogUniform(a, b);
                case NORMAL -> new Marginal.Normal(a, b);
                case LOG_NORMAL -> new Marginal.LogNormal(a, b);
                default -> throw new DamagedArchiveException("prior type " + type + " is not known");
            };
        }
    }
}
