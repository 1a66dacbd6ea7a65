package dev.posterra.runner;

import dev.posterra.density.Target;
import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.diagnostics.PriorComparison;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Driver;
import dev.posterra.methods.MethodSpec;
import dev.posterra.posterior.Posterior;
import dev.posterra.spec.JobSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is measured of a run's result. A cancelled job gets only what is quick.
 *
 * @param fit of the posterior's parametric form, if it has one
 * @param figures the method's own
 */
record Assessment(
        Posterior posterior,
        Driver.Outcome outcome,
        Optional<Choice> choice,
        Map<String, Double> figures,
        double chiSquaredPerDatum,
        Optional<FitQuality> fit,
        Optional<ChainQuality> chains,
        List<PriorComparison> fields,
        boolean converged,
        boolean cancelled) {

    static Assessment of(JobSpec spec, Driver<?> driver, Target target, boolean cancelled) {
        Driver.Outcome outcome = driver.outcome();
        Posterior posterior = driver.posterior();
        MethodSpec method = spec.method();
        Optional<FitQuality> fit = posterior
                .fit()
                .map(known -> FitQuality.measure(known, target, spec.seed(), sampleCount(spec, outcome)));
        Optional<Ensemble> ensemble =
                Optional.of(posterior).filter(Ensemble.class::isInstance).map(Ensemble.class::cast);
        boolean ofChains = ensemble.isPresent() && method.formsChains();
        Optional<ChainQuality> chains = ensemble.filter(any -> ofChains && !cancelled)
                .flatMap(known -> ChainQuality.measure(known, method::describes));
        return new Assessment(
                posterior,
                outcome,
                driver.choice(),
                driver.figures(),
                ensemble.map(Ensemble::meanChiSquaredPerDatum)
                        .orElseGet(() -> fit.orElseThrow().chiSquaredPerDatum()),
                fit,
                chains,
                cancelled
                        ? List.of()
                        : PriorComparison.measure(posterior, spec.seed()).stream()
                                .filter(one -> method.describes(one.field()))
                                .toList(),
                ofChains
                        ? chains.filter(known -> known.chainsAgree() && known.hasEnoughSamples())
                                .isPresent()
                        : outcome.change() < method.settledChange(),
                cancelled);
    }

    /** The diagnostics cost a small share of the run. */
    static int sampleCount(JobSpec spec, Driver.Outcome outcome) {
        long spent = spec.simulates()
                ? outcome.progress().gradientEvaluations()
                : outcome.progress().iteration();
        if (spec.shotsPerIteration().isPresent()) {
            spent = spent * spec.shotsPerIteration().getAsInt() / spec.survey().shotCount();
        }
        return FitQuality.affordableSamples(spent);
    }

    boolean isEnsemble() {
        return posterior instanceof Ensemble;
    }

    String stopReason() {
        if (cancelled) {
            return "cancelled";
        }
        return switch (outcome.stopReason()) {
            case CONVERGED -> "converged";
            case BUDGET_SPENT -> "budget-spent";
            default -> "iteration-limit";
        };
    }
}
