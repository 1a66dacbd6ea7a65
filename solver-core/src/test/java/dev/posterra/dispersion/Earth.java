package dev.posterra.dispersion;

import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.posterra.dispersion.Measurement.Kind;
import dev.posterra.dispersion.Measurement.Wave;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.provider.Arguments;

/** A model in kilometres with all four fields. */
final class Earth {
    final double[] model;
    final @Nullable Water water;

    Earth(double[] model, @Nullable Water water) {
        this.model = model;
        this.water = water;
    }

    static Earth of(String model) {
        return new Earth(numbers(model), null);
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /**
     * Models on which a stepping search loses or mistakes a root, each with a period and a step for differences. The
     * step must stay within the gap between the twins' modes, and above the rounding noise of the pavement.
     */
    static List<Arguments> awkward() {
        Earth seaFloor = new Earth(numbers("0.1 0.1 2 1.6 3.6 1.6 2.4"), new Water(2, 1.5, 1));
        return List.of(
                arguments(named("buried channel", of("3 0.2 2 0.8 2.2 3.6 1.6 4 2.4 2 2.5")), 0.1, 1e-5),
                arguments(named("twin channels", of("1 0.3 0.5 0.3 2 1 2 1 2 4 2 4 2 4 2 2 2 2 2")), 0.25, 1e-7),
                arguments(named("crowded overtones", of("2 1 3 1.8 5.2 2 2.7")), 0.1, 1e-5),
                arguments(named("saturated mud", of("0.01 0.05 0.4 1.5 1.8 1.5 2")), 0.11, 1e-5),
                arguments(named("pavement", of("0.0002 0.005 2.5 0.15 0.3 4 0.3 0.6 2.4 1.8 1.9")), 0.05, 1e-3),
                arguments(named("slow half-space", of("0.5 1.2 1 2.2 1.9 2 2")), 8, 1e-5),
                arguments(named("very long period", of("0.01 0.1 0.3 1 3 0.9 2 5.2 1.8 2 2.7")), 500, 1e-5),
                arguments(named("soft sea floor", seaFloor), 0.7, 1e-5));
    }

    /** Layers in no order, with Vs over a factor of {@code contrast} and Vp/Vs up to 6. One in three is under water. */
    static Earth rough(Random random, double contrast) {
        int layers = 2 + random.nextInt(7);
        double[] model = new double[4 * layers - 1];
        for (int i = 0; i < layers; i++) {
            boolean halfSpace = i == layers - 1;
            if (!halfSpace) {
                model[i] = 0.02 * Math.pow(50, random.nextDouble());
            }
            double vs = 0.5 * Math.pow(contrast, halfSpace ? random.nextDouble(0.6, 1) : random.nextDouble());
            model[layers - 1 + i] = vs;
            model[2 * layers - 1 + i] = vs * 1.5 * Math.pow(4, random.nextDouble());
            model[3 * layers - 1 + i] = random.nextDouble(1.5, 3);
        }
        return new Earth(model, random.nextInt(3) == 0 ? new Water(random.nextDouble(0.05, 1.5), 1.5, 1.03) : null);
    }

    int layers() {
        return (model.length + 1) / 4;
    }

    double thickness(int layer) {
        return model[layer];
    }

    double vs(int layer) {
        return model[layers() - 1 + layer];
    }

    double vp(int layer) {
        return model[2 * layers() - 1 + layer];
    }

    double density(int layer) {
        return model[3 * layers() - 1 + layer];
    }

    DispersionPhysics physics(List<Measurement> data) {
        return new DispersionPhysics(new Layering(layers(), "km", null, null, water), data);
    }

    double velocity(Wave wave, Kind kind, int mode, double period) {
        return physics(List.of(new Measurement(wave, kind, mode, period))).predict(model)[0];
    }

    @Override
    public String toString() {
        return Arrays.toString(model) + " under " + water;
    }
}
