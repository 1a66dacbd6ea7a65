package dev.posterra.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FactorPatternTest {
    @Test
    void aKernelTiesExactlyTheFreeNodesInItsBox() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int[] shape = random.ints(1 + seed % 3, 1, 7).toArray();
            int[] widths = random.ints(seed % 2 == 0 ? 1 : shape.length, 0, 5)
                    .map(half -> 2 * half + 1)
                    .toArray();
            Grid grid = new Grid(Arrays.stream(shape)
                    .mapToObj(count -> Axis.indices("i", count))
                    .toList());
            Prior prior = new Prior(
                    List.of(new Field("a", "", grid), new Field("b", "", grid)),
                    Stream.<Marginal>generate(
                                    () -> random.nextInt(5) == 0 ? new Marginal.Fixed(1) : new Marginal.Normal(0, 1))
                            .limit(2L * grid.size())
                            .toList());

            FactorPattern pattern = FactorPattern.kernel(prior, widths);

            for (int row = 0; row < prior.dimension(); row++) {
                int place = prior.placeOf(row);
                int[] expected = IntStream.rangeClosed(0, row)
                        .filter(column -> near(place, prior.placeOf(column), shape, widths))
                        .toArray();
                assertThat(Arrays.copyOfRange(pattern.columns, pattern.rowStarts[row], pattern.rowStarts[row + 1]))
                        .as("seed %d, row %d", seed, row)
                        .isEqualTo(expected);
            }
        }
    }

    private static boolean near(int place, int other, int[] shape, int[] widths) {
        int a = place;
        int b = other;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            if (Math.abs(a % shape[axis] - b % shape[axis]) > widths[Math.min(axis, widths.length - 1)] / 2) {
                return false;
            }
            a /= shape[axis];
            b /= shape[axis];
        }
        return a == b;
    }

    @Test
    void malformedPatternsAreRefused() {
        Prior prior = new LinearProblem(4, 4, 1, 1, 1).prior;
        assertThatThrownBy(() -> FactorPattern.kernel(prior, 4)).hasMessageContaining("odd");
        assertThatThrownBy(() -> new FactorPattern(new int[] {0, 1, 2}, new int[] {0, 0}))
                .hasMessageContaining("diagonal");
    }
}
