package dev.posterra.automatic;

import dev.posterra.Internal;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.NutsSettings;
import java.util.Locale;
import java.util.Optional;

/**
 * Chooses what follows the Gaussian fit, from the dimension and the gradients that can be afforded.
 *
 * <p>A time that was measured differs from run to run, and a plan that followed it would not repeat its bits. So
 * without a budget in seconds, the expected time stands unless the measured one is far from it.
 *
 * @param expectedSeconds for one gradient on one core
 * @param cores how many share the gradients of a step
 * @param whyNoChains a sentence, if the Gaussian fit must be the result whatever can be afforded
 */
@Internal
public record Planner(
        int dimension, Budget budget, double expectedSeconds, double cores, Optional<String> whyNoChains) {
    /** What chains may take if there is no budget. */
    static final double CORE_SECONDS = 480;

    public static final int CHAINS = 4;
    /** Beyond this, a step of NUTS costs several times what microcanonical steps need for the same. */
    public static final int MOST_FOR_NUTS = 64;

    /** A full covariance takes a few gradients per parameter for each e-fold change, which up to here is cheap. */
    public static final int MOST_FOR_FULL_RANK = 600;

    /** The width of PSVI's box, which serves beyond that. */
    public static final int USUAL_KERNEL = 5;

    private static final double FAR = 4;
    /** Below this, a step's time is the method's own. */
    private static final double LEAST_SECONDS = 2e-5;

    private static final double MOST_GRADIENTS = 2e6;
    private static final int MOST_FOR_TEMPERING = 24;
    /** About how many values tempering takes for each particle. */
    private static final double TEMPERING_COST = 20.0 * Tempering.SWEEPS_PER_LEVEL;

    private static final int FEW_PARTICLES = 512;
    private static final int MANY_PARTICLES = 2048;
    private static final double THRIFTY_ACCEPTANCE = 0.9;

    private static final double LEAST_GRADIENTS = 10_000;
    private static final double LEAST_GRADIENTS_PER_PARAMETER = 8;
    private static final int MOST_NUTS_ROUNDS = 16_000;
    private static final int MOST_ROUNDS = 2500;
    private static final int LEAST_ROUNDS = 250;
    private static final double MOST_STORED_VALUES = 1 << 27;

    public Planner(int dimension, Budget budget, double expectedSeconds, double cores) {
        this(dimension, budget, expectedSeconds, cores, Optional.empty());
    }

    /** @param measured the seconds that one gradient adds to a step */
    Plan plan(double measured, double secondsSpent, double gradientsSpent) {
        double affordable = affordable(measured, secondsSpent, gradientsSpent);
        double most = budget.isGiven() ? budget.gradients() : Math.min(MOST_GRADIENTS, affordable);
        double left = Math.min(affordable, most) - gradientsSpent;
        String facts = String.format(
                Locale.ROOT,
                "There are %,d parameters and a gradient took %.3g ms, so %s allows about %,d gradients. ",
                dimension,
                1e3 * measured * cores,
                budget.isGiven() ? "the budget" : "the default budget",
                (long) Math.min(affordable, most));
        double needed = Math.max(LEAST_GRADIENTS, LEAST_GRADIENTS_PER_PARAMETER * dimension);
        if (left < needed || whyNoChains.isPresent()) {
            return new Plan(
                    0,
                    Optional.empty(),
                    false,
                    NutsSettings.suitedTo(dimension),
                    0,
                    budget.gradients(),
                    whyNoChains.orElse(facts
                            + String.format(
                                    Locale.ROOT,
                                    "Chains would need %,d or more, so the Gaussian fit is the result.",
                                    (long) (needed + gradientsSpent))));
        }
        return dimension <= MOST_FOR_NUTS ? nuts(affordable, left, most, facts) : microcanonical(left, most, facts);
    }

    /** About what a run takes at most, before anything is measured. */
    public double expectedGradients(double ofGaussianAlone) {
        double measured = expectedSeconds / cores;
        Plan plan = plan(measured, 0, 0);
        double affordable = affordable(measured, 0, 0);
        return plan.chains().isPresent()
                ? budget.isGiven() ? affordable : Math.min(affordable, MOST_GRADIENTS)
                : budget.isGiven() ? Math.min(affordable, ofGaussianAlone) : ofGaussianAlone;
    }

    private double affordable(double measured, double secondsSpent, double gradientsSpent) {
        if (budget.isGiven()) {
            // The fastest step flatters the mean one.
            return Math.min(budget.gradients(), gradientsSpent + (budget.seconds() - secondsSpent) / (1.25 * measured));
        }
        double expected = Math.max(LEAST_SECONDS, expectedSeconds);
        double factor = Math.max(LEAST_SECONDS, measured * cores) / expected;
        boolean far = factor > FAR || factor < 1 / FAR;
        return CORE_SECONDS / expected / (far ? Math.pow(FAR, Math.rint(Math.log(factor) / Math.log(FAR))) : 1);
    }

    private Plan nuts(double affordable, double left, double most, String facts) {
        boolean tempered = dimension <= MOST_FOR_TEMPERING && left > 4 * FEW_PARTICLES * TEMPERING_COST;
        boolean lavish = tempered && affordable > 40 * MANY_PARTICLES * TEMPERING_COST;
        NutsSettings usual = NutsSettings.suitedTo(dimension);
        long warmup = (long) Math.max(40, Math.min(300, left / 600));
        return new Plan(
                lavish ? MANY_PARTICLES : tempered ? FEW_PARTICLES : 0,
                Optional.of(new ChainSettings(CHAINS, warmup + MOST_NUTS_ROUNDS, warmup, 1)),
                false,
                lavish ? usual : new NutsSettings(THRIFTY_ACCEPTANCE, usual.maxTreeDepth()),
                lavish ? 3000 : tempered ? 1000 : 400,
                most,
                facts
                        + (tempered
                                ? "That pays for a tempered search for modes, and then for NUTS, which is exact, with jumps between them."
                                : "That pays for NUTS, which is exact, started from the Gaussian fit."));
    }

    private Plan microcanonical(double left, double most, String facts) {
        long steps = (long) (Math.min(left, 1e9) / CHAINS);
        long warmup = Math.min(steps / 4, 4000);
        double rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, MOST_STORED_VALUES / CHAINS / dimension));
        int thinning = (int) Math.max(8, Math.ceil((double) (steps - warmup) / rounds));
        return new Plan(
                0,
                Optional.of(new ChainSettings(CHAINS, steps, warmup, thinning)),
                true,
                NutsSettings.suitedTo(dimension),
                400,
                most,
                facts
                        + "That pays for chains, started from the Gaussian fit. At this size microcanonical ones need fewer gradients than NUTS.");
    }
}
