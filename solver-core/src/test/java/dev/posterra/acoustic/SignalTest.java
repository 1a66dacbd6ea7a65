package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.grid.Axis;
import dev.posterra.physics.Adjoints;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
    private static final Axis TIME = new Axis("time", "s", 0, 0.004, 1000);

    static Stream<TraceOperator> operators() {
        return Stream.of(
                new TraceOperator.LowPass(7),
                new TraceOperator.TimeMute(0.5, 3, 1e-3, 0.2),
                new TraceOperator.OffsetMute(0, 400));
    }

    @ParameterizedTest
    @MethodSource("operators")
    void eachOperatorIsItsOwnAdjoint(TraceOperator operator) {
        double[] a = new Random(1).doubles(TIME.count(), -1, 1).toArray();
        double[] b = new Random(2).doubles(TIME.count(), -1, 1).toArray();
        assertThat(Adjoints.dot(applied(operator, a, 300), b))
                .isCloseTo(Adjoints.dot(a, applied(operator, b, 300)), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 10, 20})
    void theLowPassHasItsStatedGainAndNoDelay(double frequency) {
        double[] wave = sampled(t -> Math.cos(2 * Math.PI * frequency * t));
        double ratio = Math.tan(Math.PI * frequency * TIME.step()) / Math.tan(Math.PI * 10 * TIME.step());
        double[] filtered = applied(new TraceOperator.LowPass(10), wave, 0);
        for (int k = 400; k < 600; k++) {
            assertThat(filtered[k]).isCloseTo(wave[k] / (1 + Math.pow(ratio, 8)), within(1e-9));
        }
    }

    @Test
    void mutesFollowTheOffset() {
        double[] ones = sampled(t -> 1);
        double[] window = applied(new TraceOperator.TimeMute(0.5, 2, 1e-3, 0.2), ones, 500);
        assertThat(IntStream.of(249, 275, 301, 574, 600, 626)
                        .mapToDouble(k -> window[k])
                        .toArray())
                .containsExactly(new double[] {0, 0.5, 1, 1, 0.5, 0}, within(1e-12));
        TraceOperator mute = new TraceOperator.OffsetMute(100, 400);
        assertThat(applied(mute, ones, 99)).containsOnly(0);
        assertThat(applied(mute, ones, 400)).containsOnly(1);
        assertThat(applied(mute, ones, 401)).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "5, 0.5", "15, 1", "25, 0.5", "40, 0"})
    void theOrmsbySpectrumIsATrapezium(double frequency, double height) {
        Wavelet wavelet = new Wavelet.Ormsby(3, 7, 20, 30, 2);
        double transform = TIME.step()
                * Adjoints.dot(sampled(wavelet::at), sampled(t -> Math.cos(2 * Math.PI * frequency * (t - 2))));
        assertThat(wavelet.at(2)).isCloseTo(1, within(1e-12));
        assertThat(transform * (20 + 30 - 3 - 7)).isCloseTo(height, within(0.002));
    }

    @Test
    void aSampledWaveletIsTheFunctionThatWasSampled() {
        Wavelet ricker = new Wavelet.Ricker(20, 0.3);
        Wavelet wavelet = new Wavelet.Sampled(0, TIME.step(), sampled(ricker::at));
        assertThat(Adjoints.relativeError(sampled(t -> wavelet.at(0.37 * t)), sampled(t -> ricker.at(0.37 * t))))
                .isLessThan(1e-4);
        assertThat(WaveletBand.of(wavelet).ofGradients())
                .isCloseTo(WaveletBand.of(ricker).ofGradients(), withinPercentage(3));
    }

    private static double[] sampled(DoubleUnaryOperator function) {
        return IntStream.range(0, TIME.count())
                .mapToDouble(TIME::coordinate)
                .map(function)
                .toArray();
    }

    private static double[] applied(TraceOperator operator, double[] trace, double offset) {
        double[] copy = trace.clone();
        operator.apply(copy, TIME, offset);
        return copy;
    }
}
