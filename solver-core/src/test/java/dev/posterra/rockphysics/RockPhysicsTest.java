package dev.posterra.rockphysics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.query.Distribution;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RockPhysicsTest {
    /** The paper's Table 2, with a tenth of its dry shear modulus. */
    private static final Rock SLEIPNER = new Rock(39.3, 2.56, 0.81, 2.31, 0.08, 2.664, 1.03, 0.7, 0.3, 11);

    private static final Rock SPREAD = new Rock(1.41, 0.08, 0.024, 0.07, 0.04, 0.003, 0.02, 0.077, 0.02, 0);
    private static final SaturationTable UNCERTAIN = new SaturationTable(new RockPrior(SLEIPNER, SPREAD).draw(4000, 1));

    private static double[] contents(SaturationTable table, double velocity) {
        return IntStream.range(0, 2000)
                .mapToDouble(k -> table.content(velocity, (k + 0.5) / 2000))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 2104.2", "0.02, 1987.5", "0.1, 1640.0", "0.2, 1432.4", "1, 1366.1"})
    void theCurveHasTheKnownVelocities(double saturation, double velocity) {
        assertThat(1000 * SLEIPNER.velocity(saturation)).isCloseTo(velocity, within(0.05));
    }

    @Test
    void aKnownRockIsInvertedOnBothBranches() {
        SaturationTable table = new SaturationTable(List.of(SLEIPNER));
        for (double saturation : new double[] {0.004, 0.02, 0.1, 0.2}) {
            assertThat(contents(table, SLEIPNER.velocity(saturation)))
                    .containsOnly(new double[] {0.3 * saturation}, within(0.3 * 2e-4));
        }
        double velocity = SLEIPNER.velocity(0.8);
        double[] both = contents(table, velocity);
        assertThat(both[1999] / 0.3).isCloseTo(0.8, within(0.01));
        assertThat(both[0] / 0.3).isLessThan(0.45);
        assertThat(SLEIPNER.velocity(both[0] / 0.3)).isCloseTo(velocity, within(5e-4));
        assertThat(table.content(2.2, 0.5)).isZero();
        assertThat(SLEIPNER.velocity(table.content(1, 0.5) / 0.3)).isCloseTo(table.slowest(), within(5e-4));
    }

    /** Against rocks and saturations that are drawn at random, and kept if they have about that velocity. */
    @ParameterizedTest
    @CsvSource({"2.045, 0.1", "1.84, 0.4", "1.4, 1"})
    void uncertainRocksGiveWhatRejectionDoes(double velocity, double mostSaturation) {
        Random random = new Random(1);
        DoubleStream.Builder kept = DoubleStream.builder();
        for (int k = 0; k < 400_000; k++) {
            Rock rock = new Rock(
                    random.nextGaussian(39.3, 1.41),
                    random.nextGaussian(2.56, 0.08),
                    random.nextGaussian(0.81, 0.024),
                    random.nextGaussian(2.31, 0.07),
                    random.nextGaussian(0.08, 0.04),
                    random.nextGaussian(2.664, 0.003),
                    random.nextGaussian(1.03, 0.02),
                    random.nextGaussian(0.7, 0.077),
                    random.nextGaussian(0.3, 0.02),
                    11);
            double saturation = random.nextDouble(mostSaturation);
            if (rock.co2BulkModulus() > 0 && Math.abs(rock.velocity(saturation) - velocity) < 0.003) {
                kept.add(rock.porosity() * saturation);
            }
        }
        Distribution expected = Distribution.of(kept.build().toArray());
        Distribution found = Distribution.of(contents(UNCERTAIN, velocity));
        assertThat(found.mean()).isCloseTo(expected.mean(), within(0.06 * expected.std()));
        assertThat(found.std()).isCloseTo(expected.std(), withinPercentage(6));
    }

    @Test
    void theJointDistributionKeepsSaturationUniform() {
        SaturationTable.Joint joint = UNCERTAIN.joint();
        double[] edges = joint.saturationEdges();
        for (int k = 0; k < edges.length - 1; k++) {
            int bin = k;
            assertThat(Stream.of(joint.probability())
                            .mapToDouble(row -> row[bin])
                            .sum())
                    .isCloseTo(edges[k + 1] - edges[k], within(1e-9));
        }
    }
}
