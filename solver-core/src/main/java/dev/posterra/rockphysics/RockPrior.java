package dev.posterra.rockphysics;

import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Independent normal distributions for the properties of a {@link Rock}, cut off where a rock is impossible. */
public record RockPrior(Rock mean, Rock std) {
    public RockPrior {
        if (!mean.isPossible()) {
            throw new IllegalArgumentException("The dry bulk modulus is too high for the mineral and the porosity");
        }
    }

    /**
     * The possible rocks of a Latin hypercube of that many, which covers each property evenly. Where nothing is
     * uncertain, or no draw is possible, it is the mean alone.
     */
    public List<Rock> draw(int count, long seed) {
        Cube cube = new Cube(count, new RandomStream(seed, RandomStream.Purpose.ROCKS).at(0, 0));
        double none = Double.POSITIVE_INFINITY;
        double[] mineralBulk = side(cube, Rock::mineralBulkModulus, 0, none);
        double[] dryBulk = side(cube, Rock::dryBulkModulus, 0, none);
        double[] dryShear = side(cube, Rock::dryShearModulus, 0, none);
        double[] waterBulk = side(cube, Rock::waterBulkModulus, 0, none);
        double[] co2Bulk = side(cube, Rock::co2BulkModulus, 0, none);
        double[] mineralDensity = side(cube, Rock::mineralDensity, 0, none);
        double[] waterDensity = side(cube, Rock::waterDensity, 0, none);
        double[] co2Density = side(cube, Rock::co2Density, 0, none);
        double[] porosity = side(cube, Rock::porosity, 0, 1);
        double[] exponent = side(cube, Rock::brieExponent, 1, none);
        List<Rock> rocks = IntStream.range(0, count)
                .mapToObj(k -> new Rock(
                        mineralBulk[k],
                        dryBulk[k],
                        dryShear[k],
                        waterBulk[k],
                        co2Bulk[k],
                        mineralDensity[k],
                        waterDensity[k],
                        co2Density[k],
                        porosity[k],
                        exponent[k]))
                .filter(Rock::isPossible)
                .distinct()
                .toList();
        return rocks.isEmpty() ? List.of(mean) : rocks;
    }

    private double[] side(Cube cube, ToDoubleFunction<Rock> property, double least, double most) {
        return cube.side(property.applyAsDouble(mean), property.applyAsDouble(std), least, most);
    }

    private record Cube(int count, RandomStream random) {
        /** The middles of equal shares of a truncated normal, shuffled. */
        double[] side(double centre, double spread, double least, double most) {
            double[] values = new double[count];
            if (spread == 0) {
                Arrays.fill(values, centre);
                return values;
            }
            double from = StandardNormal.cumulative((least - centre) / spread);
            double to = StandardNormal.cumulative((most - centre) / spread);
            for (int k = 0; k < count; k++) {
                int other = random.nextInt(k + 1);
                values[k] = values[other];
                values[other] = centre + spread * StandardNormal.quantile(from + (to - from) * (k + 0.5) / count);
            }
            return values;
        }
    }
}
