package dev.posterra.api.figures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values along one side of a plot. {@code from} is at the left or the bottom. */
record Scale(String label, double from, double to, boolean logarithmic) {
    private static final double PIXELS_PER_TICK = 75;

    /** Over some values. A range of nothing is widened, so that it can be drawn. */
    static Scale over(String label, DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double pad = range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax())
                ? 0
                : Math.max(1e-9, 0.05 * Math.abs(range.getMax()));
        return new Scale(label, range.getMin() - pad, range.getMax() + pad, logarithmic && range.getMin() - pad > 0);
    }

    /** With a margin, so that nothing lies on the frame. */
    Scale padded() {
        return new Scale(label, at(-0.04), at(1.04), logarithmic);
    }

    private double at(double share) {
        return logarithmic ? from * Math.pow(to / from, share) : from + (to - from) * share;
    }

    static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** 0 at {@code from} and 1 at {@code to}. */
    double share(double value) {
        return logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    }

    /** Round values within the range, about as many as the length has room for. */
    double[] ticks(double pixels) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double room = Math.max(2, pixels / PIXELS_PER_TICK);
        if (logarithmic && high / low >= 10) {
            double[] multiples = 3 * Math.log10(high / low) <= room + 2 ? new double[] {1, 2, 5} : new double[] {1};
            return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(multiples).map(multiple -> multiple * Math.pow(10, power)))
                    .filter(tick -> tick >= low && tick <= high)
                    .toArray();
        }
        double rough = (high - low) / room;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(multiple -> multiple * decade >= 0.8 * rough)
                        .findFirst()
                        .orElse(10);
        return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                .mapToDouble(k -> k * step)
                .toArray();
    }
}
