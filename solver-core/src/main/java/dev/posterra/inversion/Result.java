package dev.posterra.inversion;

import dev.posterra.density.Target;
import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Progress;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Posterior;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a run has reached, and how far to trust it. */
public final class Result {
    private final Posterior posterior;
    private final Driver.Outcome outcome;
    private final Optional<Choice> choice;
    private final Map<String, Double> diagnostics;

    Result(Driver<?> driver, Target target, InferenceMethod method, long seed) {
        posterior = driver.posterior();
        outcome = driver.outcome();
        choice = driver.choice();
        diagnostics = new TreeMap<>(driver.figures());
        int samples = FitQuality.affordableSamples(outcome.progress().gradientEvaluations());
        posterior.fit().ifPresent(fit -> add(FitQuality.measure(fit, target, seed, samples)));
        if (posterior instanceof Ensemble ensemble) {
            diagnostics.put("chiSquaredPerDatum", ensemble.meanChiSquaredPerDatum());
            ChainQuality.measure(ensemble, method::formsChainsIn).ifPresent(this::add);
        }
        diagnostics.put("change", outcome.change());
        diagnostics.values().removeIf(value -> value.isNaN());
    }

    private void add(FitQuality fit) {
        diagnostics.put("elbo", fit.elbo());
        diagnostics.put("elboStandardError", fit.elboStandardError());
        diagnostics.put("paretoK", fit.paretoK());
        diagnostics.put("chiSquaredPerDatum", fit.chiSquaredPerDatum());
        diagnostics.put("samples", (double) fit.samples());
        diagnostics.put("unsolvableSamples", (double) fit.unsolvableSamples());
    }

    private void add(ChainQuality chains) {
        diagnostics.put("rHat", chains.rHat());
        diagnostics.put("bulkEss", chains.bulkEss());
        diagnostics.put("tailEss", chains.tailEss());
    }

    public Posterior posterior() {
        return posterior;
    }

    /** Why the run ended. One that reached its limit may have settled or not: see {@link #diagnostics}. */
    public StopReason stopReason() {
        return outcome.stopReason();
    }

    /** The last point of the convergence curve, with the steps and the gradients that were spent. */
    public Progress progress() {
        return outcome.progress();
    }

    /** What ran and why, for a method that is made of others. */
    public Optional<Choice> choice() {
        return choice;
    }

    /**
     * Figures by the names that the service gives them: {@code chiSquaredPerDatum}; {@code elbo}, {@code paretoK} and
     * {@code change} of a fit; {@code rHat}, {@code bulkEss} and {@code tailEss} of chains; and the method's own. One that
     * could not be measured is left out.
     */
    public Map<String, Double> diagnostics() {
        return Collections.unmodifiableMap(diagnostics);
    }
}
