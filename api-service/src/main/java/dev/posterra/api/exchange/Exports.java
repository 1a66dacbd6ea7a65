package dev.posterra.api.exchange;

import dev.posterra.api.load.SharedMemory;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Query;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.exports.CsvExport;
import dev.posterra.exports.NetCdfExport;
import dev.posterra.exports.SampleChoice;
import dev.posterra.exports.VtkExport;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.questions.Interrogation;
import dev.posterra.store.ProjectName;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorExchange;
import dev.posterra.store.posteriors.StoredBlocks;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;
import tools.jackson.databind.JsonNode;

/** Reads an export's options, and builds its file on disk, so that no failure comes after the answer has begun. */
@Component
class Exports {
    private static final int MOST_SAMPLES = 10_000_000;

    /** The stored bytes, their entries, the arrays read from those, and the posterior's own copies. */
    private static final int MEMORY_PER_STORED_BYTE = 4;

    private final PosteriorExchange exchange;
    private final ObjectStore objects;
    private final DataSize mostSampleBytes;
    private final SharedMemory memory;

    /** A posterior as its row has it. */
    record Stored(ProjectName project, UUID id, String key, JsonNode summary) {}

    Exports(
            PosteriorExchange exchange,
            ObjectStore objects,
            SharedMemory memory,
            LoggingSystem logging,
            Limits limits) {
        this.exchange = exchange;
        this.objects = objects;
        mostSampleBytes = limits.export();
        this.memory = memory;
        // It would log each attribute that it writes.
        logging.setLogLevel("io.jhdf", LogLevel.ERROR);
    }

    void write(Stored stored, ExportFormat format, Query query, ScratchFile target) throws IOException {
        if (format == ExportFormat.POSTERRA) {
            query.finish();
            try (OutputStream out = target.open()) {
                exchange.export(stored.project, stored.id, out);
            }
            return;
        }
        boolean ofData = format == ExportFormat.CSV
                && query.choice("table", List.of("statistics", "data")).equals(Optional.of("data"));
        double[] probabilities = ofData ? new double[0] : probabilities(query);
        memory.using(memoryFor(stored, probabilities.length), () -> {
            PosteriorFile file = PosteriorFile.read(objects.get(stored.key), StoredBlocks.toRead(objects, stored.key));
            if (format == ExportFormat.NETCDF) {
                SampleChoice samples = samples(file.posterior(), query);
                query.finish();
                NetCdfExport.write(file, stored.summary, probabilities, samples, target.path());
            } else if (ofData) {
                query.finish();
                try (OutputStream out = target.open()) {
                    CsvExport.writeData(file.data(), out);
                }
            } else {
                writeStatistics(file.posterior(), format, query, probabilities, target);
            }
            return target;
        });
    }

    private static void writeStatistics(
            Posterior posterior, ExportFormat format, Query query, double[] probabilities, ScratchFile target)
            throws IOException {
        Optional<List<Field>> fields = namedField(posterior, query);
        query.finish();
        try (OutputStream out = target.open()) {
            if (format == ExportFormat.CSV) {
                CsvExport.writeStatistics(posterior, fields.orElse(posterior.fields()), probabilities, out);
            } else {
                VtkExport.write(posterior, fields.orElse(VtkExport.usualFields(posterior)), probabilities, out);
            }
        }
    }

    private static double[] probabilities(Query query) {
        Collection<Double> given =
                query.probabilities("quantiles", Interrogation.MOST_QUANTILES).values();
        return (given.isEmpty() ? Interrogation.USUAL_QUANTILES : given)
                .stream()
                        .mapToDouble(Double::doubleValue)
                        .distinct()
                        .limit(Interrogation.MOST_QUANTILES)
                        .toArray();
    }

    private static Optional<List<Field>> namedField(Posterior posterior, Query query) {
        List<String> names = posterior.fields().stream().map(Field::name).toList();
        return query.choice("field", names)
                .map(name -> List.of(posterior.fields().get(names.indexOf(name))));
    }

    private SampleChoice samples(Posterior posterior, Query query) {
        List<String> sources = Stream.concat(
                        Stream.of("stored").filter(any -> posterior instanceof Ensemble),
                        posterior.fit().map(any -> "fit").stream())
                .toList();
        Posterior source = query.choice("source", sources).equals(Optional.of("fit"))
                ? posterior.fit().orElseThrow()
                : posterior;
        int count = (int) query.integer("samples", SampleChoice.usualCount(source), 0, MOST_SAMPLES);
        SampleChoice samples = SampleChoice.of(source, count, query.integer("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE));
        if (source instanceof Ensemble ensemble && count > ensemble.table().count()) {
            query.error(
                    "samples",
                    "This posterior stores " + ensemble.table().count() + " samples. Ask for no more"
                            + (sources.contains("fit") ? ", or for those of its fit with source=fit." : "."));
        } else if (samples.bytes() > mostSampleBytes.toBytes()) {
            query.error(
                    "samples",
                    "These would take " + Text.bytes(samples.bytes()) + ", and the most is "
                            + Text.bytes((double) mostSampleBytes.toBytes())
                            + ". Ask for fewer, stream them from /samples, or have posterra.limits.export raised.");
        }
        return samples;
    }

    private long memoryFor(Stored stored, int quantiles) {
        double values = stored.summary
                .path("fields")
                .valueStream()
                .mapToDouble(field -> field.path("shape")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .reduce(1, (a, b) -> a * b))
                .sum();
        // Quantiles of stored samples take those samples, or some counters for each value.
        double ofSamples =
                Math.min(values * stored.summary.path("sampleCount").asInt(0), Math.max(1 << 24, 16 * values));
        double bytes = Double.BYTES * (values * (quantiles + 2) + ofSamples)
                + (double) MEMORY_PER_STORED_BYTE * objects.size(stored.key);
        if (bytes > memory.bytes()) {
            throw InvalidInputException.unusable("This export would take about " + Text.bytes(bytes)
                    + " of memory, and this server has " + Text.bytes((double) memory.bytes())
                    + " for it. Ask for fewer quantiles or for format=posterra, or have its heap raised.");
        }
        return (long) bytes;
    }
}
