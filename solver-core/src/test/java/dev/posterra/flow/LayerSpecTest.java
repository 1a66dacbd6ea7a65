package dev.posterra.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerSpecTest {
    @ParameterizedTest
    @CsvSource({
        "PLANAR, 4, 0",
        "LINEAR, 0, 0",
        "AFFINE_COUPLING, 4097, 0",
        "AFFINE_COUPLING, 4, 8",
        "SPLINE_COUPLING, 4, 1",
        "SPLINE_AUTOREGRESSIVE, 4, 65"
    })
    void sizesThatDoNotSuitTheTypeAreRefused(LayerSpec.Type type, int hidden, int bins) {
        assertThatThrownBy(() -> new LayerSpec(type, hidden, bins))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(type.name());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 32, 33, 256, 257, 1480, 25_000})
    void theDefaultStackIsAsLargeAsItSays(int dimension) {
        List<LayerSpec> stack = LayerSpec.defaultStack(dimension);
        long count = LayerSpec.parameterCount(stack, dimension);
        assertThat(count).isLessThan(5_000_000);
        assertThat(new Flow(stack, dimension, new double[(int) count]).parameterCount())
                .isEqualTo(count);
        assertThat(LayerSpec.flopsPerSample(stack, dimension)).isGreaterThan(2.0 * count);
    }

    @Test
    void aStackTooLargeToBuildIsCountedAndRefused() {
        List<LayerSpec> stack = List.of(new LayerSpec(LayerSpec.Type.SPLINE_COUPLING, 4096, 64));
        assertThat(LayerSpec.parameterCount(stack, 100_000)).isEqualTo(50_001L * 4096 + 4097L * 50_000 * 191);
        assertThatThrownBy(() -> new FlowPosterior(Stacks.normalPrior(100_000), stack, new double[0]))
                .hasMessageContaining("at most");
    }
}
