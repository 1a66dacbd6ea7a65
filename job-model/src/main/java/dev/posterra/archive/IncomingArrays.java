package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.tables.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Checks that the arrays of an incoming file fit its documents and each other, and that every sample is a number. */
final class IncomingArrays {
    private static final double ROUNDING = 1e-9;

    private IncomingArrays() {}

    static void checkData(Archive archive) {
        JsonNode data = archive.manifest.path("data");
        long rows = data.path("rowCount").asLong();
        Set<String> names = new HashSet<>();
        Map<String, Integer> traceLengths = new HashMap<>();
        for (JsonNode column : data.path("columns")) {
            String name = column.path("name").asString();
            names.add(name);
            column.optional("length").ifPresent(length -> traceLengths.put(name, length.asInt()));
            int values = column.has("array")
                    ? archive.doubles(column.path("array").asString()).length
                    : column.path("words").size();
            require(
                    values == rows * traceLengths.getOrDefault(name, 1),
                    "its column " + name + " does not have " + rows + " rows");
        }
        Layout layout = Optional.of(Layout.TRACES)
                .filter(traces -> names.containsAll(traces.geometry()))
                .or(() -> Layout.of(names))
                .orElseThrow(() -> new DamagedArchiveException("its data lack the columns of any known problem"));
        List<String> measured = new ArrayList<>(List.of(layout.observed()));
        if (!Collections.disjoint(names, PosteriorFile.PREDICTED)) {
            measured.addAll(PosteriorFile.PREDICTED);
        }
        require(
                names.containsAll(measured) && names.contains(Layout.SIGMA),
                "its data lack " + layout.observed() + ", sigma or some of the predictions");
        require(
                traceLengths.keySet().equals(layout.equals(Layout.TRACES) ? Set.copyOf(measured) : Set.of())
                        && Set.copyOf(traceLengths.values()).size() <= 1,
                "its data have traces where numbers belong, or numbers or other lengths where traces do");
    }

    static void checkPosterior(Posterior posterior, int blockCount, JsonNode summary) {
        require(
                summary.path("kind").asString("").equals(posterior instanceof Ensemble ? "ensemble" : "parametric")
                        && summary.path("parameterCount").intValue(-1)
                                == posterior.prior().dimension()
                        && summary.path("hasDensity")
                                .equals(Documents.JSON.valueToTree(
                                        posterior.fit().isPresent())),
                "its summary's kind, parameterCount or hasDensity is not that of its arrays");
        if (posterior instanceof Ensemble ensemble) {
            checkSamples(ensemble, summary.path("sampleCount").asInt());
        } else {
            require(blockCount == 0, "it has blocks of samples, but its manifest has no samples");
        }
        posterior
                .fit()
                .map(Posterior::statistics)
                .ifPresent(statistics -> require(
                        isFinite(statistics.mean()) && isFinite(statistics.std()),
                        "its fit gives values that overflow"));
    }

    private static void checkSamples(Ensemble ensemble, int count) {
        SampleTable table = ensemble.table();
        int size = table.modelSize();
        int width = table.width();
        int inTail = table.tail().length / width;
        require(
                (long) table.receipts().length * table.rowsPerBlock() + inTail == count,
                "its blocks do not add up to " + count + " samples");
        for (int block = 0; block < table.receipts().length; block++) {
            require(
                    table.store().get(block, 0).length == (long) table.rowsPerBlock() * width,
                    PortableFile.block(block) + " does not hold " + table.rowsPerBlock() + " rows");
        }
        SampleSummary found = SampleSummary.of(table.reader(), count, size);
        require(isFinite(found.mean()) && isFinite(found.std()), "a sample holds a value that is not a finite number");
        SampleSummary stated = ensemble.summary();
        require(
                Arrays.equals(stated.least(), found.least())
                        && Arrays.equals(stated.most(), found.most())
                        && agree(stated.mean(), found.mean(), found)
                        && agree(stated.std(), found.std(), found),
                "the mean, std, least or most that it states is not that of its samples");
    }

    private static boolean agree(double[] stated, double[] found, SampleSummary scale) {
        return stated.length == found.length
                && IntStream.range(0, found.length)
                        .allMatch(i -> Math.abs(stated[i] - found[i])
                                <= ROUNDING * (Math.abs(scale.least()[i]) + Math.abs(scale.most()[i])));
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    private static void require(boolean holds, String reason) {
        if (!holds) {
            throw new DamagedArchiveException(reason);
        }
    }
}
