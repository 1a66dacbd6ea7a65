package dev.posterra.stein;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;

/** Targets that are awkward in one way each. Their prior is a standard normal, so a model is θ itself. */
final class Targets {
    private Targets() {}

    interface Density {
        double at(double[] theta, double[] gradient);
    }

    static Prior prior(int dimension) {
        return Prior.of(List.of(new Field("x", "", Grid.of(Axis.indices("i", dimension)))), new Marginal.Normal(0, 1));
    }

    /** χ² is set to the first value, so that a stored one can be matched with its point. */
    static Target of(int dimension, Density density) {
        return new Target() {
            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public void evaluate(Batch batch) {
                for (int s = 0; s < batch.size(); s++) {
                    batch.setResult(s, density.at(batch.point(s), batch.gradient(s)), batch.point(s)[0]);
                }
            }
        };
    }

    /** Independent normals round {@code centre}. */
    static Target normal(double centre, double... spreads) {
        return of(spreads.length, (theta, gradient) -> {
            double sum = 0;
            for (int i = 0; i < theta.length; i++) {
                double z = (theta[i] - centre) / spreads[i];
                gradient[i] = -z / spreads[i];
                sum -= z * z / 2;
            }
            return sum;
        });
    }

    /** A standard normal in two values that cannot be solved where the first is below {@code edge}. */
    static Target cutBelow(double edge) {
        return of(2, (theta, gradient) -> {
            Arrays.setAll(gradient, i -> theta[0] < edge ? Double.NaN : -theta[i]);
            return theta[0] < edge ? Double.NEGATIVE_INFINITY : -Dense.dot(theta, theta) / 2;
        });
    }

    /** N(−1, 0.1²), and a local maximum at 3 that is e¹⁰⁰ times lower and draws in all beyond 1.25. */
    static Target withTrap() {
        return of(1, (theta, gradient) -> {
            double main = -50 * Math.pow(theta[0] + 1, 2);
            double trap = -50 * Math.pow(theta[0] - 3, 2) - 100;
            gradient[0] = -100 * (theta[0] - (main > trap ? -1 : 3));
            return Math.max(main, trap);
        });
    }
}
