package dev.posterra.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.inference.Driver;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Posterior;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.UUID;

/** A spec that has been run in this JVM, on two threads unless {@code posterra.threads} says otherwise. */
public record Inverted(
        Posterior posterior, Driver.Outcome outcome, double chiSquaredPerDatum, double seconds, double cpuSeconds) {
    public static Inverted of(JobSpec spec) {
        long started = System.nanoTime();
        long cpuBefore = processCpuNanos();
        try (JobRun run =
                new JobRun(spec, Integer.getInteger("posterra.threads", 2), BlockStore.inMemory(), () -> false)) {
            Driver<?> driver = run.driver();
            Driver.Outcome outcome = driver.run();
            assertThat(outcome.stopReason()).isNotEqualTo(StopReason.DIVERGED);
            Posterior posterior = driver.posterior();
            double misfit = posterior instanceof Ensemble ensemble
                    ? ensemble.meanChiSquaredPerDatum()
                    : FitQuality.measure(
                                    posterior.fit().orElseThrow(),
                                    run.target(),
                                    1,
                                    spec.survey().shotCount() > 0 ? 8 : 200)
                            .chiSquaredPerDatum();
            return new Inverted(
                    posterior,
                    outcome,
                    misfit,
                    (System.nanoTime() - started) / 1e9,
                    (processCpuNanos() - cpuBefore) / 1e9);
        }
    }

    /** Of every thread, the compiler's and the collector's too. */
    private static long processCpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** Runs a spec, and gives its posterior as a store would. */
    public static Earlier toBuildOn(UUID id, JobSpec spec) {
        Table data = spec.data().with(Layout.SIGMA, spec.noise().sigmas());
        return new Earlier(id, new PosteriorFile(of(spec).posterior(), spec.solvedProblem(), data), spec.document());
    }

    public double[] mean(String field) {
        return slice(field, posterior.statistics().mean());
    }

    public double[] median(String field) {
        return slice(field, posterior.statistics(0.5).quantiles()[0]);
    }

    public double[] std(String field) {
        return slice(field, posterior.statistics().std());
    }

    private double[] slice(String name, double[] values) {
        return posterior.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow()
                .slice(posterior.fields(), values);
    }

    @Override
    public String toString() {
        String mixing =
                posterior instanceof Ensemble ensemble && ensemble.table().chains() > 1
                        ? ChainQuality.measure(ensemble)
                                .map(chains -> ", R-hat %.3f, ESS %.0f (median %.0f)"
                                        .formatted(chains.rHat(), chains.bulkEss(), chains.medianEss()))
                                .orElse("")
                        : "";
        return "%d evaluations, %.1f s (%.1f s of CPU), chi-squared %.2f%s"
                .formatted(outcome.progress().gradientEvaluations(), seconds, cpuSeconds, chiSquaredPerDatum, mixing);
    }
}
