package dev.posterra.reuse;

import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Method;
import dev.posterra.inference.Stage;
import dev.posterra.posterior.Posterior;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A fit to an {@link ImpliedLikelihood} under a new prior, whose steps cost no gradient of the physics; and then perhaps a
 * refinement, which goes on from that fit with the real likelihood.
 */
public final class Replacement implements Method<Replacement.Stages> {
    private static final String FIRST = "replacement";
    private static final String SECOND = "refinement";
    private static final String SWITCH = "switch";

    private final Method<?> fit;
    private final Optional<Refinement> refinement;
    private int cost;

    /** A method of so many steps, which is made from the result of the first stage. */
    public record Refinement(long iterations, Function<Posterior, Method<?>> from) {}

    /** The states of the stages so far. */
    static final class Stages implements Method.State {
        private final Stage<?> first;
        private @Nullable Stage<?> second;
        /** The first stage's last iteration, once the second has begun. */
        private final double[] switchedAt = {0};

        private Stages(Stage<?> first) {
            this.first = first;
        }

        private Stage<?> current() {
            return second == null ? first : second;
        }

        @Override
        public Map<String, double[]> arrays() {
            Map<String, double[]> arrays = first.arrays();
            arrays.putAll(current().arrays());
            arrays.put(SWITCH, switchedAt);
            return arrays;
        }

        @Override
        public double objective() {
            return latest(Method.State::objective);
        }

        @Override
        public double chiSquaredPerDatum() {
            return latest(Method.State::chiSquaredPerDatum);
        }

        @Override
        public double change() {
            return latest(Method.State::change);
        }

        private double latest(ToDoubleFunction<Method.State> figure) {
            double value = figure.applyAsDouble(current().state());
            return Double.isNaN(value) ? figure.applyAsDouble(first.state()) : value;
        }
    }

    public Replacement(Method<?> fit, Optional<Refinement> refinement) {
        this.fit = fit;
        this.refinement = refinement;
    }

    @Override
    public Stages start() {
        return new Stages(new Stage<>(FIRST, fit));
    }

    @Override
    public Stages startLike(Map<String, double[]> saved) {
        Stages state = new Stages(Stage.restored(FIRST, fit, saved));
        Checkpoint.copy(saved, Map.of(SWITCH, state.switchedAt));
        if (state.switchedAt[0] > 0 && refinement.isPresent()) {
            state.second = Stage.restored(SECOND, refinement.get().from().apply(state.first.posterior()), saved);
        }
        return state;
    }

    @Override
    public Step step(Stages state, long iteration) {
        Stage<?> stage = state.current();
        Step step = stage.step(iteration - (long) state.switchedAt[0]);
        cost = state.second == null ? 0 : stage.method().lastStepCost();
        if (state.second != null
                || refinement.isEmpty()
                || (step != Step.CONVERGED && iteration < stage.iterations())) {
            return step;
        }
        state.second = new Stage<>(SECOND, refinement.get().from().apply(stage.posterior()));
        state.switchedAt[0] = (double) iteration;
        return step == Step.CONVERGED ? Step.TAKEN : step;
    }

    @Override
    public Posterior posterior(Stages state) {
        return state.current().posterior();
    }

    @Override
    public long iterations() {
        return fit.iterations() + refinement.map(Refinement::iterations).orElse(0L);
    }

    @Override
    public long iterations(Stages state) {
        return (state.second == null ? state.first.iterations() : (long) state.switchedAt[0])
                + refinement.map(Refinement::iterations).orElse(0L);
    }

    @Override
    public int lastStepCost() {
        return cost;
    }

    @Override
    public Map<String, Double> figures(Stages state) {
        return state.current().figures();
    }

    @Override
    public Optional<Choice> choice(Stages state) {
        return state.first.choice();
    }
}
