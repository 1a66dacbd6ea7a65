package dev.posterra.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.density.Noise;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.flow.FlowPosterior;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.prior.Smoothing;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A small posterior with random parameters and a prior of every type, as a job would have stored it. */
public record Specimen(PosteriorFile file, BlockStore blocks) {
    public static final int CHAINS = 2;
    public static final int STORED = 12;
    private static final int ROWS_PER_BLOCK = 5;

    public enum Kind {
        GAUSSIAN(Problem.MAP),
        MIXTURE(Problem.GLOBE),
        FLOW(Problem.VOLUME),
        ENSEMBLE(Problem.SECTION),
        ENSEMBLE_WITH_FIT(Problem.LAYERS),
        /** With fields that the method derives, as rjmcmc's has. */
        JUMPS(Problem.EXTERNAL);

        /** Another for each, so that a test of every kind is one of every problem too. */
        public final Problem problem;

        Kind(Problem problem) {
            this.problem = problem;
        }
    }

    /** Each grid has axes of equal length, which a reader could swap unseen. */
    public enum Problem {
        MAP,
        GLOBE,
        VOLUME,
        SECTION,
        LAYERS,
        EXTERNAL;

        List<Field> fields() {
            Axis z = new Axis("z", "km", 0.5, 0.25, 3);
            Axis y = new Axis("y", "km", -7, 2, 3);
            Axis x = new Axis("x", "km", 10, 1.0 / 3, 3);
            return switch (this) {
                case MAP -> Noise.withScale(List.of(new Field("velocity", "km/s", Grid.of(y, x))));
                case GLOBE ->
                    List.of(new Field(
                            "velocity",
                            "km/s",
                            Grid.of(new Axis("lat", "°", 50, 2, 3), new Axis("lon", "°", -6, 1, 3))));
                case VOLUME -> List.of(new Field("vs", "km/s", Grid.of(z, y, x)));
                case SECTION -> List.of(new Field("velocity", "km/s", Grid.of(z, x)));
                case LAYERS ->
                    List.of(
                            new Field("thickness", "km", Grid.of(Axis.indices("layer", 2))),
                            new Field("vs", "km/s", Grid.of(Axis.indices("layer", 3))),
                            new Field("density", "g/cm³", Grid.of(Axis.indices("layer", 3))));
                case EXTERNAL -> List.of(new Field("parameters", "", Grid.of(Axis.indices("parameter", 6))));
            };
        }

        Table data(Random random) {
            Layout layout = switch (this) {
                case MAP -> Layout.CARTESIAN_TRAVELTIME;
                case GLOBE -> Layout.GEOGRAPHIC_TRAVELTIME;
                case VOLUME -> Layout.CARTESIAN_SURFACE_WAVE;
                case SECTION -> Layout.TRACES;
                case LAYERS -> Layout.DISPERSION;
                case EXTERNAL -> Layout.EXTERNAL;
            };
            Table data = new Table(3, Map.of());
            for (String name : layout.columns()) {
                data = Layout.holdsWords(name)
                        ? data.with(name, new Table.Words(List.of("love", "=1+1, \"é\"", "rayleigh")))
                        : data.with(name, random.doubles(3).toArray());
            }
            if (this == SECTION) {
                return data.with(
                        layout.observed(),
                        Table.Traces.of(3, 0.1, 0.004, random.doubles(9).toArray()));
            }
            for (String name : PosteriorFile.PREDICTED) {
                data = data.with(name, random.doubles(3).toArray());
            }
            return data;
        }
    }

    public static Specimen of(Kind kind, Problem problem) {
        Random random = new Random(1);
        Prior prior = prior(problem.fields());
        BlockStore blocks = BlockStore.inMemory();
        int dimension = prior.dimension();
        List<LayerSpec> layers = Stream.of(LayerSpec.Type.values())
                .map(type -> new LayerSpec(type, type.takesHidden() ? 2 : 0, type.takesBins() ? 2 : 0))
                .toList();
        List<Field> derived = List.of(
                new Field("vsByDepth", "km/s", Grid.of(new Axis("z", "km", 0, 0.1, 4))),
                new Field("cellCount", "", Grid.of(Axis.indices("index", 1))));
        Posterior posterior = switch (kind) {
            case GAUSSIAN -> gaussian(prior, random);
            case MIXTURE ->
                new MixturePosterior(
                        List.of(gaussian(prior, random), gaussian(prior, random)), new double[] {0.4, 0.6});
            case FLOW ->
                new FlowPosterior(
                        prior,
                        layers,
                        random.doubles(LayerSpec.parameterCount(layers, dimension), -0.1, 0.1)
                                .toArray());
            case ENSEMBLE -> ensemble(prior, prior.fields(), blocks, random);
            case ENSEMBLE_WITH_FIT ->
                ensemble(prior, prior.fields(), blocks, random).withFit(gaussian(prior, random));
            case JUMPS ->
                ensemble(
                        prior,
                        Stream.concat(prior.fields().stream(), derived.stream()).toList(),
                        blocks,
                        random);
        };
        return new Specimen(
                new PosteriorFile(posterior, Specs.json("{'type': 'any', 'lengthUnit': 'km'}"), problem.data(random)),
                blocks);
    }

    private static Prior prior(List<Field> fields) {
        List<Marginal> kinds = List.of(
                new Marginal.Normal(0, 2),
                new Marginal.LogNormal(3, 0.2),
                new Marginal.Uniform(1, 2),
                new Marginal.Fixed(3),
                new Marginal.LogUniform(1, 9));
        Field first = fields.get(0);
        double[] byAxis = first.grid().axes().stream().mapToDouble(Axis::step).toArray();
        return new Prior(
                fields,
                IntStream.range(0, Field.totalSize(fields))
                        .mapToObj(place -> kinds.get(place % kinds.size()))
                        .toList(),
                first.size() == 2
                        ? List.of(new Smoothing(first, byAxis), new Correlation(first, byAxis))
                        : List.of(new Smoothing(first, byAxis)));
    }

    private static GaussianPosterior gaussian(Prior prior, Random random) {
        FactorPattern pattern = FactorPattern.kernel(prior, 3);
        return new GaussianPosterior(
                prior,
                pattern,
                random.doubles(prior.dimension()).toArray(),
                random.doubles(pattern.entryCount(), 0.2, 0.6).toArray());
    }

    private static Ensemble ensemble(Prior prior, List<Field> fields, BlockStore blocks, Random random) {
        int size = Field.totalSize(fields);
        int[] receipts = new int[STORED / ROWS_PER_BLOCK];
        Arrays.setAll(
                receipts,
                block -> blocks.put(
                        block, random.doubles(ROWS_PER_BLOCK * (size + 2L)).toArray()));
        double[] tail = random.doubles(STORED % ROWS_PER_BLOCK * (size + 2L)).toArray();
        return Ensemble.of(prior, fields, new SampleTable(size, CHAINS, ROWS_PER_BLOCK, receipts, tail, blocks));
    }

    public JsonNode summary() {
        Posterior posterior = file.posterior();
        ObjectNode summary = Specs.json("""
                {'id': 'p', 'jobId': 'j', 'name': 'Ynys Môn', 'method': 'auto', 'partial': false, 'warnings': [],
                 'diagnostics': {'elbo': null, 'chiSquaredPerDatum': 1.5, 'converged': true, 'stopReason': 'converged'}}""");
        summary.put("kind", "parametric")
                .put("parameterCount", posterior.prior().dimension());
        summary.put("hasDensity", posterior.fit().isPresent());
        if (posterior instanceof Ensemble) {
            summary.put("kind", "ensemble").put("sampleCount", STORED).put("chains", CHAINS);
        }
        for (Field field : posterior.fields()) {
            summary.withObject("/fields/" + field.name())
                    .setAll(Documents.JSON.<ObjectNode>valueToTree(Map.of(
                            "axes", field.grid().axes(), "shape", field.grid().shape(), "unit", field.unit())));
        }
        return summary;
    }

    public byte[] portable() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PortableFile.Dataset dataset =
                new PortableFile.Dataset(new UUID(1, 2), "picks.csv", 0, Sha256.hex(new byte[0]));
        PortableFile.write(
                new ByteArrayInputStream(file.write()),
                blocks,
                Optional.of(new PortableFile.Provenance(summary(), Specs.json("{'seed': 77}"), List.of(dataset))),
                out);
        return out.toByteArray();
    }

    /** To the bit. */
    void assertSameAs(Posterior other) {
        Posterior posterior = file.posterior();
        double[][] samples = new double[2][Field.totalSize(posterior.fields())];
        for (int index = 0; index < STORED + 3; index++) {
            posterior.sampler(5).draw(index, samples[0]);
            other.sampler(5).draw(index, samples[1]);
            assertThat(samples[1]).isEqualTo(samples[0]);
        }
        assertThat(other.statistics(0.3)).usingRecursiveComparison().isEqualTo(posterior.statistics(0.3));
        assertThat(other.fit().map(fit -> fit.logDensity(samples[0])))
                .isEqualTo(posterior.fit().map(fit -> fit.logDensity(samples[0])));
        assertThat(other.fields()).isEqualTo(posterior.fields());
        assertThat(other.prior()).usingRecursiveComparison().isEqualTo(posterior.prior());
    }
}
