package dev.posterra.proposals;

import dev.posterra.grid.Axis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Round numbers, so that a proposal is easy to read and to change. */
final class Rounding {
    private Rounding() {}

    /** To two digits. */
    static double down(double value) {
        return round(value, RoundingMode.FLOOR);
    }

    static double up(double value) {
        return round(value, RoundingMode.CEILING);
    }

    static double near(double value) {
        return round(value, RoundingMode.HALF_UP);
    }

    private static double round(double value, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(10))
                .round(new MathContext(2, mode))
                .doubleValue();
    }

    /** The least round step that is not much below the given one. */
    static double step(double rough) {
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        return near(DoubleStream.of(1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
                .map(multiple -> multiple * decade)
                .filter(step -> step >= 0.95 * rough)
                .findFirst()
                .orElseThrow());
    }

    /** The nodes at multiples of the step that cover a range. */
    static Axis covering(String name, double from, double to, double step) {
        double first = Math.floor(from / step + 1e-6);
        return new Axis(name, "", first * step, step, Math.max(2, (int) (Math.ceil(to / step - 1e-6) - first) + 1));
    }
}
