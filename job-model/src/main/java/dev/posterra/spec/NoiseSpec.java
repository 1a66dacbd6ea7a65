package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.problems.DataRows;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code noise}, which with the data gives the likelihood. */
final class NoiseSpec {
    private static final String SIGMA = "sigma";
    private static final String RELATIVE = "relative";
    private static final String SCALE = "scale";
    private static final String DISTRIBUTION = "distribution";
    private static final String STUDENT_T = "student-t";
    private static final String DEGREES = "degreesOfFreedom";
    private static final double SMALLEST = 1e-100;

    private NoiseSpec() {}

    /** Whether a simulation has all that a likelihood needs. */
    static boolean isAvailable(Node noise, DataRows data) {
        return data.table().has(data.layout().observed())
                && (noise.isPresent() || data.table().has(Layout.SIGMA));
    }

    /** Checks the form alone. */
    static Optional<String> readRule(Node noise) {
        if (!noise.isPresent() || !noise.expectObject("one of sigma, relative and scale")) {
            return Optional.empty();
        }
        List<String> given = Stream.of(SIGMA, RELATIVE, SCALE)
                .filter(name -> noise.at(name).isPresent())
                .toList();
        given.forEach(name -> noise.at(name).positive());
        boolean shaped = readDistribution(noise);
        noise.rejectUnknown();
        if (noise.isValid() && given.isEmpty() && shaped) {
            noise.at(SCALE).orDefault(1);
            return Optional.of(SCALE);
        }
        if (noise.isValid() && given.size() != 1) {
            noise.error("Give exactly one of sigma, relative and scale.");
        }
        return noise.isValid() ? Optional.of(given.get(0)) : Optional.empty();
    }

    /** Returns whether one is named. */
    private static boolean readDistribution(Node noise) {
        Node distribution = noise.at(DISTRIBUTION);
        Optional<String> name =
                distribution.isPresent() ? distribution.choice(List.of("normal", STUDENT_T)) : Optional.empty();
        if (name.equals(Optional.of(STUDENT_T))) {
            noise.at(DEGREES).orDefault(4).number(value -> value >= 0.1 && value <= 1e6, "a number from 0.1 to 1e6");
        } else if (noise.at(DEGREES).isPresent() && distribution.isValid()) {
            noise.at(DEGREES)
                    .error("Only Student-t errors have this. Remove it, or set /noise/distribution to student-t.");
        }
        return distribution.isPresent();
    }

    static Optional<Noise> read(Node noise, DataRows data) {
        Table table = data.table();
        Layout layout = data.layout();
        if (!noise.isPresent() && !table.has(Layout.SIGMA)) {
            noise.error(
                    "The data have no sigma column. Add one, or give the noise as {\"sigma\": …} or {\"relative\": …}.");
        } else {
            noise.orDefault(Map.of(SCALE, 1));
        }
        Optional<String> rule = readRule(noise);
        if (!table.has(layout.observed())) {
            data.error("The data have no column " + layout.observed() + ", so there is nothing to fit.");
            return Optional.empty();
        }
        double[] observed = layout.observed().equals(Layout.VALUE)
                ? data.checked(layout.observed(), any -> true, "a number")
                : data.checked(layout.observed(), value -> value >= 0, "a number, 0 or more");
        return rule.flatMap(name -> sigmas(noise.at(name), name, data, observed))
                .filter(sigma -> Arrays.stream(observed).allMatch(Double::isFinite))
                .map(sigma -> new Noise(observed, sigma))
                .map(normal -> noise.at(DEGREES).isPresent()
                        ? normal.asStudentT(noise.at(DEGREES).number())
                        : normal);
    }

    private static Optional<double[]> sigmas(Node setting, String rule, DataRows data, double[] observed) {
        if (rule.equals(SCALE) && !data.table().has(Layout.SIGMA)) {
            setting.error("The data have no sigma column to scale. Give sigma or relative instead.");
            return Optional.empty();
        }
        double factor = setting.number();
        DoublePredicate usable = base -> base * factor > SMALLEST && Double.isFinite(base * factor);
        double[] base = switch (rule) {
            case SCALE -> data.checked(Layout.SIGMA, usable, "a number above 0");
            case RELATIVE -> Arrays.stream(observed).map(Math::abs).toArray();
            default -> Arrays.stream(observed).map(any -> 1).toArray();
        };
        OptionalInt bad = IntStream.range(0, base.length)
                .filter(row -> !usable.test(base[row]))
                .findFirst();
        if (bad.isPresent() && !rule.equals(SCALE) && !Double.isNaN(base[bad.getAsInt()])) {
            setting.error("This leaves row " + (bad.getAsInt() + 1) + ", whose "
                    + data.layout().observed() + " is "
                    + Text.number(observed[bad.getAsInt()])
                    + ", with no usable noise. Give a sigma above 0, or remove the row.");
        }
        return bad.isPresent()
                ? Optional.empty()
                : Optional.of(Arrays.stream(base).map(value -> value * factor).toArray());
    }
}
