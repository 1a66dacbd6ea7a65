package dev.posterra.runner;

import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.PriorComparison;
import dev.posterra.documents.Text;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Progress;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.spec.JobSpec;
import java.util.ArrayList;
import java.util.List;

/** Turns each diagnostic that fails into a warning in plain words, which says what to try. */
final class PosteriorWarnings {
    private static final double POOR_FIT = 3;
    private static final double MANY = 0.01;
    private static final double UNRELIABLE_PARETO_K = 0.7;
    /** With more parameters than this, k̂ fails for any fit. */
    private static final int MOST_FOR_PARETO_K = 32;

    private static final double MANY_DIVERGENCES = 0.001;
    private static final double MANY_DEEPEST_TREES = 0.1;
    private static final double UNINFORMED = 0.9;

    private final JobSpec spec;
    private final Assessment result;
    private final List<String> warnings = new ArrayList<>();

    private PosteriorWarnings(JobSpec spec, Assessment result) {
        this.spec = spec;
        this.result = result;
    }

    static String divergence(Driver.Outcome outcome) {
        return "The run diverged: by iteration " + outcome.progress().iteration() + ", "
                + outcome.progress().undoneSteps()
                + " steps had a log density or gradient that was not finite, the last "
                + Math.min(Driver.MOST_UNDONE_IN_A_ROW, outcome.progress().undoneSteps())
                + " in a row. Usually the prior allows models that cannot be solved, such as a velocity below zero or a mode that is not trapped:"
                + " narrow it, or lower /hyperparameters/learningRate if the method has one. The last good checkpoint is kept.";
    }

    /** A cancelled job keeps the warnings that it was accepted with, since measuring again takes time. */
    static List<String> of(JobSpec spec, Assessment result, List<String> whenAccepted) {
        PosteriorWarnings all = new PosteriorWarnings(spec, result);
        if (result.cancelled()) {
            all.warnings.addAll(whenAccepted);
            all.warnings.add("The job was cancelled at iteration "
                    + result.outcome().progress().iteration() + ". This posterior is the one reached so far.");
        } else {
            all.warnings.addAll(spec.warnings());
            all.checkSolver();
            all.checkConvergence();
            all.checkSteps();
            all.checkFit();
            result.fields().forEach(all::checkAgainstPrior);
        }
        all.checkUnsolvable();
        return all.warnings;
    }

    private void checkSolver() {
        Posterior.Sampler sampler = result.posterior().sampler(spec.seed());
        warnings.addAll(spec.accuracyWarnings(
                index -> {
                    double[] model =
                            new double[Field.totalSize(result.posterior().fields())];
                    sampler.draw(index, model);
                    return model;
                },
                "posterior"));
    }

    private void checkConvergence() {
        if (result.converged()) {
            return;
        }
        double change = result.outcome().change();
        String finding = result.chains().map(this::describe).orElseGet(() -> {
            if (result.isEnsemble() && spec.method().formsChains()) {
                return "The chains are too short, or have not moved, so there is no telling whether they have mixed.";
            }
            return Double.isNaN(change)
                    ? "The run was too short to tell whether the fit has settled."
                    : "The fit has not settled: it moved by " + Text.number(change, 2)
                            + " standard deviations over the latter half of the run.";
        });
        warnings.add(finding + " " + spec.method().runLonger());
    }

    private String describe(ChainQuality chains) {
        String disagreement =
                "The chains disagree: R-hat is " + Text.number(chains.rHat(), 3) + " for " + nodeAt(chains.worstPlace())
                        + ", and should be below " + chains.mostRHat() + ". They may be in different modes.";
        String shortage =
                "The least well sampled value has only " + Math.round(chains.bulkEss()) + " effective samples, and "
                        + Math.round(chains.tailEss()) + " in its tails, where " + Math.round(chains.leastEss())
                        + " are wanted (the median value has " + Math.round(chains.medianEss()) + ").";
        return chains.chainsAgree()
                ? shortage
                : chains.hasEnoughSamples() ? disagreement : disagreement + " " + shortage;
    }

    private String nodeAt(int place) {
        List<Field> fields = result.posterior().fields();
        Field field = Field.holding(place, fields);
        return field.name() + "[" + (place - field.offsetIn(fields)) + "]";
    }

    private void checkSteps() {
        double divergences = result.figures().getOrDefault("divergences", 0.0);
        if (result.posterior() instanceof Ensemble ensemble
                && divergences > MANY_DIVERGENCES * ensemble.table().count()) {
            warnings.add(
                    Math.round(divergences)
                            + " moves diverged, so the chains may be missing a narrow part of the posterior."
                            + " Use the method nuts with /hyperparameters/targetAcceptance at 0.95 or more, or a narrower prior.");
        }
        double deepest = result.figures().getOrDefault("maxTreeDepthShare", 0.0);
        if (deepest > MANY_DEEPEST_TREES) {
            warnings.add(Math.round(100 * deepest)
                    + " % of the trajectories were cut short, which makes the chains slow but not wrong."
                    + " Use the method nuts with a larger /hyperparameters/maxTreeDepth.");
        }
    }

    private void checkFit() {
        // Student-t is chosen for outliers, which raise chi-squared and do no harm.
        if (result.chiSquaredPerDatum() > POOR_FIT && spec.noise().isNormal()) {
            // The dashboard's verdict knows this warning by the word chi-squared.
            warnings.add("The data are fitted poorly: chi-squared is " + Text.number(result.chiSquaredPerDatum(), 3)
                    + " a datum, where about 1 is expected. The noise may be larger than stated, the prior too narrow or the model too coarse."
                    + (spec.noise().infersScale()
                            ? " Widen /prior/noiseScale"
                            : " Give /prior/noiseScale to infer the noise")
                    + ", or set /noise/distribution to student-t if a few data are outliers.");
        }
        if (result.isEnsemble()) {
            return;
        }
        double paretoK = result.fit().orElseThrow().paretoK();
        if (paretoK > UNRELIABLE_PARETO_K && spec.prior().dimension() <= MOST_FOR_PARETO_K) {
            warnings.add("The posterior reaches further than this fit does: Pareto k is " + Text.number(paretoK, 2)
                    + ", and should be below " + UNRELIABLE_PARETO_K
                    + ". Spreads may be too small. Use the method nuts.");
        }
        if (result.choice().isPresent()
                && spec.method().name().equals("auto")
                && spec.replacement().isEmpty()) {
            warnings.add(
                    "The result is a Gaussian fit alone. On the test cases that gives 0.4 to 1 of the true spread. Chains would do better. "
                            + (spec.shotsPerIteration().isPresent()
                                    ? "They need all shots: remove /hyperparameters/shotsPerIteration."
                                    : spec.method().runLonger()));
        }
    }

    private void checkAgainstPrior(PriorComparison field) {
        String name = field.field().name();
        if (field.pressedNodes() > 0) {
            warnings.add("The posterior presses against its prior: " + Math.round(100 * field.boundMass()) + " % of "
                    + name + "[" + field.boundNode() + "] lies in the "
                    + (field.atUpperBound() ? "highest " : "lowest ") + Math.round(100 * PriorComparison.EDGE)
                    + " % of its range"
                    + (field.pressedNodes() > 1
                            ? ", and " + (field.pressedNodes() - 1) + " more nodes are mostly at a bound"
                            : "")
                    + ". Unless that bound is certain, widen /prior/" + name + ".");
        }
        if (field.leastSpreadOverPrior() > UNINFORMED) {
            warnings.add("The data hardly constrain " + name + ": even where they do most, its spread is "
                    + Text.number(field.leastSpreadOverPrior(), 2)
                    + " of the prior's. Check the noise and the units, or add data that are sensitive to it.");
        }
    }

    private void checkUnsolvable() {
        Progress progress = result.outcome().progress();
        if (progress.undoneSteps() > MANY * (double) progress.iteration()) {
            warnings.add(progress.undoneSteps() + " of " + progress.iteration()
                    + " steps were undone, because a model could not be solved.");
        }
        result.fit()
                .filter(fit -> !result.isEnsemble() && fit.unsolvableSamples() > MANY * fit.samples())
                .ifPresent(
                        fit -> warnings.add(
                                fit.unsolvableSamples() + " of " + fit.samples()
                                        + " samples of this posterior cannot be solved, and are"
                                        + " left out of the diagnostics but not of the statistics. A prior that excludes such models avoids that."));
    }
}
