package dev.posterra.inversion;

import dev.posterra.automatic.Budget;
import dev.posterra.automatic.Planner;
import dev.posterra.automatic.Staged;
import dev.posterra.boosting.Boosting;
import dev.posterra.boosting.BoostingSettings;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.Chains;
import dev.posterra.chains.NutsSettings;
import dev.posterra.flow.FlowSettings;
import dev.posterra.flow.FlowVi;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.inference.Method;
import dev.posterra.physics.Field;
import dev.posterra.reuse.Start;
import dev.posterra.stein.StochasticSvgd;
import dev.posterra.stein.StochasticSvgdSettings;
import dev.posterra.stein.Svgd;
import dev.posterra.stein.SvgdSettings;
import dev.posterra.transdimensional.JumpSettings;
import dev.posterra.transdimensional.Partition;
import dev.posterra.transdimensional.ReversibleJump;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** A method with its settings, for {@link Inversion#run}. Each is the method that a job spec has under the like name. */
public final class InferenceMethod {
    private final Function<RunParts, Method<?>> factory;
    private final Predicate<Field> chained;

    private InferenceMethod(Function<RunParts, Method<?>> factory) {
        this(factory, field -> true);
    }

    private InferenceMethod(Function<RunParts, Method<?>> factory, Predicate<Field> chained) {
        this.factory = factory;
        this.chained = chained;
    }

    /**
     * A Gaussian fit, and then chains if about eight minutes of one core pay for them. The plan follows the measured cost
     * of a gradient, so two runs may differ.
     */
    public static InferenceMethod auto() {
        return auto(Budget.NONE);
    }

    /** The same within a budget. One of gradients alone gives the same bits in every run. */
    public static InferenceMethod auto(Budget budget) {
        return new InferenceMethod(parts ->
                Staged.automatic(parts.firstStage(), new Planner(parts.dimension(), budget, 0, 1), System::nanoTime));
    }

    /** A Gaussian without correlations, whose spread is a lower bound. */
    public static InferenceMethod adviMeanField(GaussianSettings settings) {
        return new InferenceMethod(parts -> parts.gaussian(FactorPattern.diagonal(parts.dimension()), settings));
    }

    /** A Gaussian with every correlation, for up to some hundreds of parameters. */
    public static InferenceMethod adviFullRank(GaussianSettings settings) {
        return new InferenceMethod(parts -> parts.gaussian(FactorPattern.full(parts.dimension()), settings));
    }

    /**
     * A Gaussian that ties each node to those in a box round it.
     *
     * @param kernel the odd number of nodes across the box: one for all axes, or one for each
     */
    public static InferenceMethod psvi(GaussianSettings settings, int... kernel) {
        int[] widths = kernel.length == 0 ? new int[] {Planner.USUAL_KERNEL} : kernel.clone();
        return new InferenceMethod(parts -> parts.gaussian(FactorPattern.kernel(parts.prior(), widths), settings));
    }

    /** A normalising flow, which follows skewed and curved posteriors in a few dimensions. */
    public static InferenceMethod flow(FlowSettings settings, List<LayerSpec> layers) {
        List<LayerSpec> stack = List.copyOf(layers);
        return new InferenceMethod(parts -> new FlowVi(
                parts.prior(),
                parts.target(),
                stack,
                settings,
                parts.seed(),
                parts.start().map(start -> start.forFlow(stack))));
    }

    /** A mixture of Gaussians, grown one at a time. */
    public static InferenceMethod boosting(BoostingSettings settings) {
        return new InferenceMethod(parts -> new Boosting(
                parts.prior(),
                parts.target(),
                parts.suitedPattern(),
                settings,
                parts.seed(),
                parts.start().map(Start::gaussian)));
    }

    /** Stein variational gradient descent, which needs far more particles than parameters. */
    public static InferenceMethod svgd(SvgdSettings settings) {
        return new InferenceMethod(
                parts -> new Svgd(
                        parts.prior(),
                        parts.target(),
                        settings,
                        parts.store(),
                        parts.seed(),
                        parts.start().map(Start::density)),
                field -> false);
    }

    /** Stochastic SVGD, in which each particle is a chain. */
    public static InferenceMethod ssvgd(StochasticSvgdSettings settings) {
        return new InferenceMethod(parts -> new StochasticSvgd(
                parts.prior(),
                parts.target(),
                settings,
                parts.store(),
                parts.seed(),
                parts.start().map(Start::density)));
    }

    /** Adaptive Metropolis, which asks for no gradient. */
    public static InferenceMethod metropolis(ChainSettings settings) {
        return new InferenceMethod(parts -> Chains.metropolis(parts.chains(settings)));
    }

    /** The no-U-turn sampler. Beyond 64 parameters it starts from a Gaussian fit. */
    public static InferenceMethod nuts(ChainSettings settings, NutsSettings nuts) {
        return new InferenceMethod(parts -> parts.chainsNeedFit()
                ? Staged.nutsFromFit(parts.firstStage(), settings, nuts)
                : Chains.nuts(parts.chains(settings), nuts));
    }

    /** Microcanonical Langevin chains, meant for hundreds of parameters. Beyond 64 they start from a Gaussian fit. */
    public static InferenceMethod mclmc(ChainSettings settings) {
        return new InferenceMethod(parts -> parts.chainsNeedFit()
                ? Staged.microcanonicalFromFit(parts.firstStage(), settings)
                : Chains.microcanonical(parts.chains(settings)));
    }

    /**
     * Reversible jumps, in which the data choose the number of cells or layers. It asks for no gradient, and takes neither
     * a start nor a prior with couplings.
     */
    public static InferenceMethod rjmcmc(JumpSettings settings, Partition partition) {
        return new InferenceMethod(
                parts -> {
                    if (parts.start().isPresent() || !parts.prior().couplings().isEmpty()) {
                        throw new IllegalArgumentException("Reversible jumps start from a prior of independent cells."
                                + " Leave out the start and the couplings, or use another method.");
                    }
                    return new ReversibleJump(
                            parts.prior(), parts.likelihood(), partition, settings, parts.store(), parts.seed());
                },
                field -> !field.isByLayer());
    }

    Method<?> create(RunParts parts) {
        return factory.apply(parts);
    }

    /** Whether the stored values of a field form chains, whose mixing can be measured. */
    boolean formsChainsIn(Field field) {
        return chained.test(field);
    }
}
