package dev.posterra.automatic;

import static java.util.Objects.requireNonNull;

import dev.posterra.Internal;
import dev.posterra.automatic.StagedState.Entry;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.Chains;
import dev.posterra.chains.NutsSettings;
import dev.posterra.density.Target;
import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.Mixing;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Method;
import dev.posterra.inference.Stage;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;

/**
 * A Gaussian fit, then perhaps a tempered search for modes, then chains that start from what those found. The first
 * steps of the fit measure what a gradient costs, and the rest is planned from that. Until the chains have kept enough
 * samples to judge them by, the result is the Gaussian fit.
 */
@Internal
public final class Staged implements Method<StagedState> {
    /** The chains need only a rough fit. */
    public static final int STEPS_BEFORE_PLAN = 1000;

    private static final int LEAST_ROUNDS = 2 * Mixing.LEAST_LENGTH;
    private static final int FIRST_LOOK = 200;
    private static final double LOOK_GROWTH = 1.25;

    private final Setup setup;
    private final Budget budget;
    private final Function<StagedState, Plan> planner;
    /** The steps of the chains, where those are known before the fit has ended; else 0. */
    private final long knownSteps;

    private final LongSupplier nanoClock;
    private int cost;

    /** What a run is made of. {@code gaussianName} names the first stage in the account of the choice. */
    public record Setup(
            Prior prior, Target target, String gaussianName, GaussianVi gaussian, BlockStore store, long seed) {}

    private Staged(
            Setup setup, Budget budget, Function<StagedState, Plan> planner, long knownSteps, LongSupplier nanoClock) {
        this.setup = setup;
        this.knownSteps = knownSteps;
        this.budget = budget;
        this.planner = planner;
        this.nanoClock = nanoClock;
    }

    /** The method {@code auto}. */
    public static Staged automatic(Setup setup, Planner planner, LongSupplier nanoClock) {
        return new Staged(
                setup,
                planner.budget(),
                state -> planner.plan(
                        state.get(Entry.PLANNED_SECONDS_PER_GRADIENT),
                        state.get(Entry.PLANNED_SECONDS),
                        state.get(Entry.PLANNED_GRADIENTS)),
                0,
                nanoClock);
    }

    public static Staged nutsFromFit(Setup setup, ChainSettings chains, NutsSettings nuts) {
        return fixed(setup, chains, false, nuts);
    }

    public static Staged microcanonicalFromFit(Setup setup, ChainSettings chains) {
        return fixed(setup, chains, true, NutsSettings.suitedTo(setup.prior.dimension()));
    }

    private static Staged fixed(Setup setup, ChainSettings chains, boolean microcanonical, NutsSettings nuts) {
        Plan plan = new Plan(
                0,
                Optional.of(chains),
                microcanonical,
                nuts,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                "The chains were asked to start from a fit.");
        return new Staged(setup, Budget.NONE, state -> plan, chains.iterations(), () -> 0);
    }

    @Override
    public StagedState start() {
        return new StagedState(new Stage<>(setup.gaussianName, setup.gaussian));
    }

    /** Each stage is made from the result of the one before, so those are restored on the way. */
    @Override
    public StagedState startLike(Map<String, double[]> saved) {
        StagedState state = start();
        Checkpoint.copy(saved, state.arrays());
        if (state.get(Entry.PLANNED_AT) > 0) {
            state.plan = planner.apply(state);
        }
        while (state.stages.size() <= state.get(Entry.STAGES)) {
            state.stages.add(nextStage(state));
            Checkpoint.copy(saved, state.current().arrays());
        }
        return state;
    }

    @Override
    public Step step(StagedState state, long iteration) {
        long before = nanoClock.getAsLong();
        Stage<?> stage = state.current();
        Step step = stage.step(iteration - (long) state.get(Entry.STAGE_START));
        cost = stage.method().lastStepCost();
        state.set(Entry.ITERATION, (double) iteration);
        state.set(Entry.GRADIENTS, state.get(Entry.GRADIENTS) + cost);
        if (step != Step.UNDONE) {
            double ofStep = Math.max(1, nanoClock.getAsLong() - before) / 1e9;
            double seconds = ofStep / cost;
            state.outlook.count(cost, ofStep);
            state.set(
                    Entry.FASTEST_SECONDS_PER_GRADIENT,
                    Math.min(seconds, state.get(Entry.FASTEST_SECONDS_PER_GRADIENT)));
            step = goOn(state, step, iteration);
        }
        state.set(Entry.SECONDS, state.get(Entry.SECONDS) + (nanoClock.getAsLong() - before) / 1e9);
        return step;
    }

    private Step goOn(StagedState state, Step step, long iteration) {
        if (state.current().method() instanceof Chains) {
            return haveMixed(state) ? Step.CONVERGED : step;
        }
        boolean planNow = state.plan == null && (step == Step.CONVERGED || iteration >= STEPS_BEFORE_PLAN);
        if (planNow) {
            state.set(Entry.PLANNED_AT, (double) iteration);
            state.set(Entry.PLANNED_SECONDS_PER_GRADIENT, state.get(Entry.FASTEST_SECONDS_PER_GRADIENT));
            state.set(Entry.PLANNED_SECONDS, state.get(Entry.SECONDS));
            state.set(Entry.PLANNED_GRADIENTS, state.get(Entry.GRADIENTS));
            state.plan = planner.apply(state);
        }
        if (state.plan == null || state.plan.chains().isEmpty() || !(planNow || step == Step.CONVERGED)) {
            return step;
        }
        state.stages.add(nextStage(state));
        state.set(Entry.STAGES, state.stages.size() - 1);
        state.set(Entry.STAGE_START, (double) iteration);
        state.outlook = new Outlook();
        return Step.TAKEN;
    }

    private Stage<?> nextStage(StagedState state) {
        Plan plan = requireNonNull(state.plan);
        if (plan.particles() > 0 && state.stages.size() == 1) {
            return new Stage<>("tempering", new Tempering(setup.prior, setup.target, plan.particles(), setup.seed));
        }
        Chains.Setup chains = new Chains.Setup(
                setup.prior,
                setup.target,
                plan.chains().orElseThrow(),
                Optional.of((ParametricPosterior) state.current().posterior()),
                setup.store,
                setup.seed);
        return plan.microcanonical()
                ? new Stage<>("mclmc", Chains.microcanonical(chains))
                : new Stage<>(
                        "nuts",
                        plan.particles() > 0
                                ? Chains.nutsWithJumps(chains, plan.nuts())
                                : Chains.nuts(chains, plan.nuts()));
    }

    private boolean haveMixed(StagedState state) {
        Plan plan = requireNonNull(state.plan);
        double goal = plan.essGoal();
        if (Double.isInfinite(goal) || state.rounds() < Math.max(FIRST_LOOK, state.get(Entry.NEXT_LOOK))) {
            return false;
        }
        // The last round is looked at too, or chains that mixed late would be reported as cut short.
        state.set(Entry.NEXT_LOOK, Math.min(LOOK_GROWTH * state.rounds(), (double)
                plan.chains().orElseThrow().rounds()));
        try {
            Optional<ChainQuality> quality =
                    ChainQuality.measure((Ensemble) state.current().posterior());
            quality.ifPresent(known -> state.outlook.want(state.rounds() * plan.shortfall(known)));
            return quality.filter(plan::isMetBy).isPresent();
        } catch (RuntimeException unreadable) {
            // The step is taken already and must not throw. A store that stays away fails the next write.
            return false;
        }
    }

    @Override
    public Posterior posterior(StagedState state) {
        GaussianPosterior gaussian = (GaussianPosterior) state.stages.get(0).posterior();
        return endsInChains(state)
                ? Refit.addTo((Ensemble) state.current().posterior(), gaussian, setup.seed)
                : gaussian;
    }

    private static boolean endsInChains(StagedState state) {
        return state.plan != null
                && state.plan
                        .chains()
                        .filter(chains -> state.rounds() >= Math.min(LEAST_ROUNDS, chains.rounds()))
                        .isPresent();
    }

    @Override
    public Optional<Choice> choice(StagedState state) {
        String reason =
                state.plan == null ? "The run ended within the first steps of its Gaussian fit." : state.plan.reason();
        if (endsInChains(state)) {
            return Optional.of(new Choice(state.stages.stream().map(Stage::name).toList(), reason));
        }
        return Optional.of(new Choice(
                List.of(setup.gaussianName),
                reason
                        + (state.stages.size() > 1
                                ? " But it stopped before the chains had samples, so the Gaussian fit is the result."
                                : "")));
    }

    @Override
    public Map<String, Double> figures(StagedState state) {
        return endsInChains(state) ? state.current().figures() : Map.of();
    }

    @Override
    public long iterations() {
        return knownSteps > 0 ? STEPS_BEFORE_PLAN + knownSteps : setup.gaussian.iterations();
    }

    /** Where the run is expected to end. That is the last step taken only if no other may follow. */
    @Override
    public long iterations(StagedState state) {
        long done = (long) state.get(Entry.ITERATION);
        double gradientsLeft =
                (state.plan == null ? budget.gradients() : state.plan.mostGradients()) - state.get(Entry.GRADIENTS);
        double secondsLeft = budget.seconds() - state.get(Entry.SECONDS);
        Method<?> method = state.current().method();
        double nextCost = method instanceof Chains chains ? chains.mostStepCost() : method.lastStepCost();
        if (done > 0 && (gradientsLeft < nextCost || secondsLeft <= 0)) {
            return done;
        }
        long start = (long) state.get(Entry.STAGE_START);
        long limit = state.plan == null ? iterations() : start + method.iterations();
        if (method instanceof Tempering) {
            // It ends by itself, and must not be taken for the end of the run.
            return Math.max(limit, done) + (long) expectedChainSteps(state);
        }
        double expected = Math.min(
                done + state.outlook.affordableSteps(gradientsLeft, secondsLeft),
                method instanceof Chains ? start + expectedChainSteps(state) : limit);
        return Math.min(limit, Math.max(done + 1, (long) expected));
    }

    /** Before their mixing has been measured, every sample is taken to be independent. */
    private static double expectedChainSteps(StagedState state) {
        Plan plan = requireNonNull(state.plan);
        ChainSettings chains = plan.chains().orElseThrow();
        double rounds = DoubleStream.of(
                        plan.essGoal() / chains.chains(),
                        state.outlook.wantedRounds(),
                        Math.ceil(state.get(Entry.NEXT_LOOK)))
                .filter(value -> !Double.isNaN(value))
                .reduce(FIRST_LOOK, Math::max);
        return Math.min((double) chains.iterations(), chains.warmup() + rounds * chains.thinning());
    }

    @Override
    public int lastStepCost() {
        return cost;
    }
}
