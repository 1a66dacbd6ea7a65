package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.problems.DataRows;
import dev.posterra.problems.Recording;
import dev.posterra.problems.Survey;
import dev.posterra.tables.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spec's {@code noise}, which with the data gives the likelihood.
 *
 * @param setting the one of sigma, relative and scale that is given
 * @param degreesOfFreedom infinite for normal errors
 * @param isOfMeanPeak whether the relative noise of traces is a share of their mean peak, and not the median one
 */
record NoiseSpec(String rule, Node setting, double degreesOfFreedom, boolean isOfMeanPeak) {
    private static final String SIGMA = "sigma";
    private static final String RELATIVE = "relative";
    private static final String SCALE = "scale";
    private static final String DISTRIBUTION = "distribution";
    private static final String STUDENT_T = "student-t";
    private static final String DEGREES = "degreesOfFreedom";
    private static final String AMPLITUDE = "amplitude";
    private static final double SMALLEST = 1e-100;

    /** Whether a simulation has all that a likelihood needs. */
    static boolean isAvailable(Node noise, DataRows data) {
        return data.table().has(data.layout().observed())
                && (noise.isPresent() || data.table().has(Layout.SIGMA));
    }

    /** Checks the form alone. Nothing, if it is absent or wrong. */
    static Optional<NoiseSpec> readForm(Node noise) {
        if (!noise.isPresent() || !noise.expectObject("one of sigma, relative and scale")) {
            return Optional.empty();
        }
        if (noise.at(DISTRIBUTION).isPresent()
                && Stream.of(SIGMA, RELATIVE).noneMatch(name -> noise.at(name).isPresent())) {
            noise.at(SCALE).orDefault(1);
        }
        List<String> given = Stream.of(SIGMA, RELATIVE, SCALE)
                .filter(name -> noise.at(name).isPresent())
                .toList();
        given.forEach(name -> noise.at(name).positive());
        double degrees = readDegrees(noise);
        boolean ofMean = noise.at(AMPLITUDE).isPresent()
                && noise.at(AMPLITUDE).choice(List.of("median", "mean")).equals(Optional.of("mean"));
        noise.rejectUnknown();
        if (noise.isValid() && given.size() != 1) {
            noise.error("Give exactly one of sigma, relative and scale.");
        }
        return noise.isValid()
                ? Optional.of(new NoiseSpec(given.get(0), noise.at(given.get(0)), degrees, ofMean))
                : Optional.empty();
    }

    private static double readDegrees(Node noise) {
        Node distribution = noise.at(DISTRIBUTION);
        if (distribution.isPresent()
                && distribution.choice(List.of("normal", STUDENT_T)).equals(Optional.of(STUDENT_T))) {
            return noise.at(DEGREES)
                    .orDefault(4)
                    .number(value -> value >= 0.1 && value <= 1e6, "a number from 0.1 to 1e6");
        }
        if (noise.at(DEGREES).isPresent() && distribution.isValid()) {
            noise.at(DEGREES)
                    .error("Only Student-t errors have this. Remove it, or set /noise/distribution to student-t.");
        }
        return Double.POSITIVE_INFINITY;
    }

    /** By default it is the data's sigma column. */
    static Optional<NoiseSpec> read(Node noise, DataRows data) {
        if (!noise.isPresent() && !data.table().has(Layout.SIGMA)) {
            noise.error(
                    "The data have no sigma column. Add one, or give the noise as {\"sigma\": …} or {\"relative\": …}.");
            return Optional.empty();
        }
        Optional<NoiseSpec> spec = readForm(noise.orDefault(Map.of(SCALE, 1)));
        boolean takesAmplitude =
                data.layout().equals(Layout.TRACES) && noise.at(RELATIVE).isPresent();
        if (spec.isPresent() && !takesAmplitude && noise.at(AMPLITUDE).isPresent()) {
            noise.at(AMPLITUDE).error("Only the relative noise of traces has this. Remove it.");
        }
        return spec.filter(any -> noise.isValid());
    }

    static Optional<Noise> readLikelihood(Node noise, DataRows data, Survey survey) {
        Optional<NoiseSpec> spec = read(noise, data);
        String column = data.layout().observed();
        boolean ofTraces = data.layout().equals(Layout.TRACES);
        if (!data.table().has(column)) {
            data.error(
                    "The data have no " + (ofTraces ? "traces" : "column " + column) + ", so there is nothing to fit.");
            return Optional.empty();
        }
        if (ofTraces) {
            return survey instanceof Recording recording
                    ? spec.flatMap(
                            known -> TraceNoise.read(known, data, recording).map(known::shape))
                    : Optional.empty();
        }
        double[] observed = column.equals(Layout.VALUE)
                ? data.checked(column, any -> true, "a number")
                : data.checked(column, value -> value >= 0, "a number, 0 or more");
        return spec.flatMap(known -> known.sigmas(data, observed)
                .filter(sigma -> Arrays.stream(observed).allMatch(Double::isFinite))
                .map(sigma -> known.shape(new Noise(observed, sigma))));
    }

    private Noise shape(Noise normal) {
        return Double.isFinite(degreesOfFreedom) ? normal.asStudentT(degreesOfFreedom) : normal;
    }

    boolean isRelative() {
        return rule.equals(RELATIVE);
    }

    /** For each row, given what a relative noise is a share of. */
    Optional<double[]> sigmas(DataRows data, double[] sizes) {
        if (rule.equals(SCALE) && !data.table().has(Layout.SIGMA)) {
            setting.error("The data have no sigma column to scale. Give sigma or relative instead.");
            return Optional.empty();
        }
        double factor = setting.number();
        DoublePredicate usable = base -> base * factor > SMALLEST && Double.isFinite(base * factor);
        double[] base = switch (rule) {
            case SCALE -> data.checked(Layout.SIGMA, usable, "a number above 0");
            case RELATIVE -> Arrays.stream(sizes).map(Math::abs).toArray();
            default -> Arrays.stream(sizes).map(any -> 1).toArray();
        };
        OptionalInt bad = IntStream.range(0, base.length)
                .filter(row -> !usable.test(base[row]))
                .findFirst();
        if (bad.isPresent() && !rule.equals(SCALE) && !Double.isNaN(base[bad.getAsInt()])) {
            setting.error("This leaves row " + (bad.getAsInt() + 1) + ", whose "
                    + data.layout().observed() + " is "
                    + Text.number(sizes[bad.getAsInt()])
                    + ", with no usable noise. Give a sigma above 0, or remove the row.");
        }
        return bad.isPresent()
                ? Optional.empty()
                : Optional.of(Arrays.stream(base).map(value -> value * factor).toArray());
    }
}
