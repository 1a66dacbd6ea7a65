package dev.posterra.archive;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * A posterior as it is stored: with its prior, the problem and the data, so that it needs nothing else but an ensemble's
 * blocks.
 *
 * @param problem the spec's {@code problem}
 * @param data with the sigma that the likelihood used
 */
public record PosteriorFile(Posterior posterior, JsonNode problem, Table data) {
    /** Columns that the data may have: the 5, 50 and 95 % quantiles of what samples predict. */
    public static final List<String> PREDICTED = List.of("predictedLow", "predictedMedian", "predictedHigh");

    static final String FORMAT = "posterra-posterior";
    static final int VERSION = 1;

    public byte[] write() {
        Archive archive = Archive.create(FORMAT, VERSION);
        archive.manifest.put("software", Software.nameAndVersion()).set("problem", problem);
        PriorArrays.put(archive, posterior.prior());
        posterior.fit().ifPresent(fit -> FitArrays.put(archive, fit));
        if (posterior instanceof Ensemble ensemble) {
            SampleFile.put(archive, ensemble);
        }
        TableFile.put(archive, "data", data);
        return archive.toBytes();
    }

    /** No block is read until a sample of it is wanted. */
    public static PosteriorFile read(byte[] bytes, BlockStore blocks) {
        return read(Archive.read(bytes, FORMAT, VERSION), blocks);
    }

    static PosteriorFile read(Archive archive, BlockStore blocks) {
        Prior prior = PriorArrays.get(archive);
        Optional<ParametricPosterior> fit = FitArrays.get(archive, prior);
        Posterior posterior = SampleFile.get(archive, prior, fit, blocks)
                .<Posterior>map(ensemble -> ensemble)
                .or(() -> fit)
                .orElseThrow(() -> new DamagedArchiveException("it has neither samples nor a fit"));
        return new PosteriorFile(posterior, archive.manifest.path("problem"), TableFile.get(archive, "data"));
    }
}
