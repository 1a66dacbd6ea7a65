package dev.posterra.interrogation;

import dev.posterra.query.Distribution;
import dev.posterra.query.SampleSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * a* = E[T(m | Q)], the best answer under a squared utility, with the distribution of T (Zhao and Curtis, Physically
 * Structured Variational Inference, equation 7). It is conditional on the model having an answer at all.
 */
public final class Answer {
    private final SampleSet samples;
    private final double[] series;
    private final Distribution distribution;
    private final double effectiveCount;

    private Answer(SampleSet samples, double[] series, double[] answered) {
        this.samples = samples;
        this.series = series;
        distribution = Distribution.of(answered);
        // A sample with no answer does not move the mean, and so stands at it.
        double[] filled = Arrays.stream(series)
                .map(value -> Double.isFinite(value) ? value : distribution.mean())
                .toArray();
        effectiveCount = Math.max(1, samples.effectiveCount(filled) * answered.length / series.length);
    }

    /** Nothing, if no sample has an answer. */
    public static Optional<Answer> of(Question question, SampleSet samples) {
        double[] series = new double[samples.count()];
        samples.forEach(question.places(), (sample, model) -> series[sample] = question.valueOf(sample, model));
        return of(samples, series);
    }

    /** For a function of the whole model. Nothing, if it is not finite for any sample. */
    public static Optional<Answer> of(ToDoubleFunction<double[]> function, SampleSet samples) {
        return of(Question.of(samples.allPlaces(), function), samples);
    }

    private static Optional<Answer> of(SampleSet samples, double[] series) {
        double[] answered = Arrays.stream(series).filter(Double::isFinite).toArray();
        return answered.length == 0 ? Optional.empty() : Optional.of(new Answer(samples, series, answered));
    }

    public double mean() {
        return distribution.mean();
    }

    public Distribution distribution() {
        return distribution;
    }

    /** The samples that have no answer. */
    public int unanswered() {
        return series.length - distribution.count();
    }

    /** How many independent samples these are worth. */
    public double effectiveCount() {
        return effectiveCount;
    }

    /** The standard error of the mean. */
    public double monteCarloError() {
        return distribution.std() / Math.sqrt(effectiveCount);
    }

    /** The answer to whether T is above a level: its mean is the chance of that. */
    public Answer exceeding(double level) {
        return of(
                        samples,
                        Arrays.stream(series)
                                .map(value -> Double.isFinite(value) ? (value > level ? 1 : 0) : value)
                                .toArray())
                .orElseThrow();
    }
}
