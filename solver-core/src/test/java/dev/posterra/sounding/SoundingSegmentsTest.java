package dev.posterra.sounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundingSegmentsTest {
    private static final double[] H_TYPE = {2, 15, 250, 20, 1500};

    private static List<SegmentJump> jumps(List<ElectrodeArray> arrays, double[] observed, double noise) {
        return JumpCheck.find(
                arrays,
                observed,
                Arrays.stream(observed).map(value -> noise * value).toArray());
    }

    private static double[] shifted(double[] data, int from, double shift) {
        return IntStream.range(0, data.length)
                .mapToDouble(i -> i < from ? data[i] : shift * data[i])
                .toArray();
    }

    @Test
    void segmentsFollowMnEvenWhenTheirRowsInterleave() {
        List<ElectrodeArray> arrays = Soundings.sheet(new double[] {0.4, 2, 3, 4}, new double[] {1, 3, 4, 5}).stream()
                .sorted(Comparator.comparingDouble(ElectrodeArray::spacing))
                .toList();
        Segments segments = Segments.of(arrays);
        assertThat(segments.count()).isEqualTo(2);
        assertThat(IntStream.range(0, 6).map(segments::segmentOf)).containsExactly(0, 0, 1, 0, 1, 1);
    }

    @Test
    void aWennerSoundingHasNothingToShiftEvenIfEachReadingIsRepeated() {
        List<ElectrodeArray> wenner = DoubleStream.of(1, 1, 2, 2, 4, 4, 8, 8)
                .mapToObj(a -> ElectrodeArray.symmetric(1.5 * a, 0.5 * a))
                .toList();
        assertThat(Segments.of(wenner).count()).isEqualTo(1);
        assertThat(jumps(wenner, new double[] {1, 1, 9, 9, 1, 1, 9, 9}, 0.01)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> new SoundingPhysics(2, "m", wenner, true));
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 0.03", "true, 0.1", "false, 0", "false, 0.03", "false, 0.1"})
    void layeringAndNoiseRaiseNoAlarm(boolean overlapping, double noise) {
        List<ElectrodeArray> arrays = overlapping ? Soundings.OVERLAPPING : Soundings.ABUTTING;
        SoundingPhysics physics = new SoundingPhysics(5, "m", arrays, false);
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[] observed = Arrays.stream(physics.predict(Soundings.randomModel(random, 5, 1e4)))
                    .map(value -> value * (1 + noise * random.nextGaussian()))
                    .toArray();
            assertThat(jumps(arrays, observed, noise)).isEmpty();
        }
    }

    @Test
    void aLargeStepFromTheFiniteMnIsExplainedAndItsAbsenceIsNot() {
        double[] curve = Soundings.predict(Soundings.OVERLAPPING, 3, 1e4, 1);
        double step = curve[7] / curve[6];
        assertThat(step).isGreaterThan(2);
        assertThat(jumps(Soundings.OVERLAPPING, curve, 0.01)).isEmpty();
        assertThat(jumps(Soundings.OVERLAPPING, shifted(curve, 7, 1 / step), 0.01))
                .extracting(SegmentJump::after)
                .containsExactly(7);
    }

    @ParameterizedTest
    @CsvSource({"true, 7, 1.25", "true, 13, 0.8", "true, 7, 4", "false, 7, 1.5", "false, 13, 0.6", "false, 13, 4"})
    void aStaticShiftIsFoundAndMeasured(boolean overlapping, int from, double shift) {
        List<ElectrodeArray> arrays = overlapping ? Soundings.OVERLAPPING : Soundings.ABUTTING;
        double[] curve = Soundings.predict(arrays, H_TYPE);
        double layered = curve[from] / curve[from - 1];
        assertThat(jumps(arrays, shifted(curve, from, shift), 0.03))
                .singleElement()
                .satisfies(jump -> {
                    assertThat(jump.before()).isEqualTo(from - 1);
                    assertThat(jump.after()).isEqualTo(from);
                    assertThat(jump.overlapping()).isEqualTo(overlapping);
                    assertThat(jump.observedRatio()).isCloseTo(shift * layered, withinPercentage(1e-9));
                    assertThat(jump.layeredRatio()).isCloseTo(layered, withinPercentage(2));
                    assertThat(jump.excess()).isCloseTo(shift, withinPercentage(2));
                    assertThat(jump.relativeNoise()).isCloseTo(0.03 * Math.sqrt(2), withinPercentage(1e-9));
                });
        assertThat(jumps(arrays, shifted(curve, from, shift), 0.6)).isEmpty();
    }

    @Test
    void repeatedSpacingsArePooled() {
        List<ElectrodeArray> arrays =
                Soundings.sheet(new double[] {1, 10, 15, 20, 24}, new double[] {5, 20, 24, 30, 40});
        assertThat(jumps(arrays, new double[] {50, 50, 50, 50, 72, 78, 75, 75}, 0.03))
                .singleElement()
                .satisfies(jump -> {
                    assertThat(jump.observedRatio()).isCloseTo(Math.sqrt(72 * 78) / 50, withinPercentage(1e-9));
                    assertThat(jump.relativeNoise()).isCloseTo(0.03, withinPercentage(1e-9));
                });
    }

    @ParameterizedTest
    @CsvSource({"true, 0.5", "true, 2", "true, -1", "false, 0.5", "false, 2"})
    void aBadReadingInsideASegmentIsNotAJump(boolean overlapping, double factor) {
        List<ElectrodeArray> arrays = overlapping ? Soundings.OVERLAPPING : Soundings.ABUTTING;
        double[] observed = Soundings.predict(arrays, H_TYPE);
        double[] sigma = Arrays.stream(observed).map(value -> 0.03 * value).toArray();
        observed[9] *= factor;
        assertThat(JumpCheck.find(arrays, observed, sigma)).isEmpty();
    }
}
