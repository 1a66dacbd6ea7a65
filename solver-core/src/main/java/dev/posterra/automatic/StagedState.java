package dev.posterra.automatic;

import dev.posterra.chains.ChainState;
import dev.posterra.inference.Method;
import dev.posterra.inference.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that {@link Staged} carries from one step to the next: the states of the stages so far, and a ledger. */
final class StagedState implements Method.State {
    enum Entry {
        /** How many stages after the first have begun. */
        STAGES,
        /** The iteration before the current stage's first. */
        STAGE_START,
        ITERATION,
        GRADIENTS,
        SECONDS,
        FASTEST_SECONDS_PER_GRADIENT,
        /** The iteration at which the plan was made; 0 before. The next three are as they were then. */
        PLANNED_AT,
        PLANNED_SECONDS_PER_GRADIENT,
        PLANNED_SECONDS,
        PLANNED_GRADIENTS,
        /** The kept rounds at which the chains' mixing is next measured. */
        NEXT_LOOK
    }

    static final String LEDGER = "ledger";

    final double[] ledger = new double[Entry.values().length];
    final List<Stage<?>> stages = new ArrayList<>();
    /** Follows from the ledger. */
    @Nullable
    Plan plan;

    Outlook outlook = new Outlook();

    StagedState(Stage<?> first) {
        stages.add(first);
        set(Entry.FASTEST_SECONDS_PER_GRADIENT, Double.POSITIVE_INFINITY);
    }

    @SuppressWarnings("EnumOrdinal") // The order of the entries is part of the checkpoint format.
    double get(Entry entry) {
        return ledger[entry.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    void set(Entry entry, double value) {
        ledger[entry.ordinal()] = value;
    }

    Stage<?> current() {
        return stages.get(stages.size() - 1);
    }

    /** The samples that each chain has kept. */
    int rounds() {
        return current().state() instanceof ChainState chains ? chains.rounds() : 0;
    }

    /** The latest stage that has taken a step. */
    private Method.State latest() {
        boolean justBegun = stages.size() > 1 && get(Entry.ITERATION) == get(Entry.STAGE_START);
        return stages.get(stages.size() - (justBegun ? 2 : 1)).state();
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(Map.of(LEDGER, ledger));
        stages.forEach(stage -> arrays.putAll(stage.arrays()));
        return arrays;
    }

    @Override
    public double objective() {
        return latest().objective();
    }

    @Override
    public double chiSquaredPerDatum() {
        return latest().chiSquaredPerDatum();
    }

    @Override
    public double change() {
        return stages.get(0).state().change();
    }
}
