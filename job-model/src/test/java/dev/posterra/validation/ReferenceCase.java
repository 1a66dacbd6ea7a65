package dev.posterra.validation;

import dev.posterra.dense.Dense;
import dev.posterra.documents.Documents;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import dev.posterra.problems.ExternalModels;
import dev.posterra.spec.Earlier;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A folder of the reference cases: a spec, its data, and the posterior that other people's code found. */
record ReferenceCase(String name) {
    /** How a posterior differs from a reference, node by node. */
    record Errors(double[] meanInStds, double[] stdRatios) {
        double meanRms() {
            return Math.sqrt(Dense.dot(meanInStds, meanInStds) / meanInStds.length);
        }

        double worstMean() {
            return Arrays.stream(meanInStds).map(Math::abs).max().orElseThrow();
        }

        double std(double quantile) {
            return SampleSummary.quantile(
                    Arrays.stream(stdRatios)
                            .map(ratio -> Math.abs(ratio - 1))
                            .sorted()
                            .toArray(),
                    quantile);
        }

        @Override
        public String toString() {
            return "means off by %.3f sd rms (worst %.3f), spreads by %.1f %% median (worst %.1f %%), median ratio %.2f"
                    .formatted(
                            meanRms(),
                            worstMean(),
                            100 * std(0.5),
                            100 * std(1),
                            SampleSummary.quantile(
                                    Arrays.stream(stdRatios).sorted().toArray(), 0.5));
        }
    }

    private byte[] bytes(String file) {
        try {
            return Files.readAllBytes(Project.cases().resolve(name).resolve(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    JsonNode posterior() {
        return Documents.parseJson(bytes("posterior.json"));
    }

    /** The case's spec with another method, untuned. */
    ObjectNode spec(String method, long seed) {
        return ((ObjectNode) Documents.parseJson(bytes("job.json")))
                .put("method", method)
                .put("seed", seed)
                .without("hyperparameters");
    }

    JobSpec read(ObjectNode spec) {
        return read(spec, Optional.empty());
    }

    JobSpec read(ObjectNode spec, Optional<Earlier> earlier) {
        Table data =
                Reading.of(Reading.CSV, bytes(spec.at("/data/file").asString())).table();
        ObjectNode withDataset = spec.deepCopy();
        withDataset.putObject("data").put("dataset", new UUID(0, 0).toString());
        return JobSpec.read(
                withDataset,
                new Environment(id -> Optional.of(data), id -> earlier, ExternalModels.NONE, 4_000_000_000L, 2));
    }

    /** Over the well-covered nodes of a map, or else all parameters. Prints them too, for the manual's tables. */
    Errors compare(ObjectNode spec, Inverted result, JsonNode reference) {
        Statistics found = result.posterior().statistics();
        Prior prior = result.posterior().prior();
        boolean isMap = reference.has("wellCovered");
        int[] nodes = isMap
                ? reference
                        .path("wellCovered")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .toArray()
                : IntStream.range(0, prior.dimension()).toArray();
        IntUnaryOperator place = node -> isMap ? node : prior.placeOf(node);
        double[] mean = Specs.numbers(reference.path("mean"));
        double[] std = Specs.numbers(reference.path("std"));
        Errors errors = new Errors(
                Arrays.stream(nodes)
                        .mapToDouble(node -> (found.mean()[place.applyAsInt(node)] - mean[node]) / std[node])
                        .toArray(),
                Arrays.stream(nodes)
                        .mapToDouble(node -> found.std()[place.applyAsInt(node)] / std[node])
                        .toArray());
        System.out.printf(
                "%s, %s, seed %s: %s; %s%n", name, spec.path("method").asString(), spec.path("seed"), result, errors);
        return errors;
    }

    Errors errorsOf(ObjectNode spec) {
        return compare(spec, Inverted.of(read(spec)), posterior());
    }
}
