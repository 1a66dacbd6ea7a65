package dev.posterra.proposals;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.spec.Estimate;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Soundings;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A spec that has passed every check, and what validating it says. It is a start: its rules know the data's ranges, and
 * nothing of the site.
 */
public record Proposal(
        JsonNode spec, List<Reason> reasons, int parameterCount, Estimate estimate, List<String> warnings) {

    /** Why the spec has what it has at a JSON pointer. */
    public record Reason(String pointer, String detail) {}

    /**
     * What a proposal is made from.
     *
     * @param name becomes the job's
     * @param format that of the file
     * @param sounding one of the table's {@link Soundings#sideBySide}; null for the first, if it has any
     */
    public record Dataset(
            UUID id,
            @Nullable String name,
            String format,
            Table table,
            @Nullable String sounding) {}

    /** Throws {@link InvalidInputException} if the dataset is not enough for a job, or has a fault. */
    public static Proposal of(Dataset dataset, long memoryBytes, int threads) {
        Draft draft = new Draft(dataset, memoryBytes);
        switch (layoutOf(draft.table()).kind()) {
            case "sounding" -> SoundingRules.apply(draft);
            case "dispersion" -> DispersionRules.apply(draft);
            case "surface-wave" -> VolumeRules.apply(draft, Paths.of(draft));
            default -> {
                Paths paths = Paths.of(draft);
                if (SectionRules.suit(paths, dataset.format())) {
                    SectionRules.apply(draft, paths);
                } else {
                    MapRules.apply(draft, paths);
                }
            }
        }
        Effort.apply(draft);
        JobSpec job = draft.check(threads);
        return new Proposal(
                draft.spec(), draft.reasons(), job.prior().dimension(), job.estimate(), job.warningsBeforeRun());
    }

    private static Layout layoutOf(Table table) {
        if (table.columns().values().stream().anyMatch(Table.Traces.class::isInstance)) {
            throw InvalidInputException.unusable(
                    "Traces are not enough to propose a job. A waveform inversion also needs the source's wavelet, the"
                            + " band of frequencies and a range of velocities by depth. Write a spec of type acoustic,"
                            + " or pick the first arrivals and start from those.");
        }
        Layout layout = Layout.of(table.columns().keySet())
                .filter(found -> List.of("traveltime", "surface-wave", "dispersion", "sounding")
                        .contains(found.kind()))
                .orElseThrow(() -> InvalidInputException.unusable(
                        "This is a plain list, which does not say both what was measured and where. Values can"
                                + " serve as a model, as bounds or as the data of a spec of type external. A proposal"
                                + " needs a table of traveltimes, a dispersion curve or a sounding: if this is one,"
                                + " name its columns with the option columns."));
        if (!(table.columns().get(layout.observed()) instanceof Table.Numbers)) {
            throw InvalidInputException.unusable("The data have no column " + layout.observed()
                    + ", so there is nothing to fit. As they are, they can be the geometry of a simulation.");
        }
        return layout;
    }
}
