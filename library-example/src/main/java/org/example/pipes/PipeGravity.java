package org.example.pipes;

import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.List;

/**
 * g(x) = Σ 2 G π a² ρ z / ((x − xₚ)² + z²), in µGal: the pull of long buried pipes of radius a at depth z, each with a
 * density contrast ρ. Lengths are in metres.
 */
record PipeGravity(double[] stations, double[] pipes, double depth, double radius) implements Physics {
    private static final double G = 6.6743e-11;
    private static final double MICROGAL = 1e-8;

    @Override
    public List<Field> fields() {
        return List.of(Field.of("density", "kg/m³", pipes.length));
    }

    @Override
    public int dataCount() {
        return stations.length;
    }

    /** ∂g/∂ρ. */
    double sensitivity(int station, int pipe) {
        double offset = stations[station] - pipes[pipe];
        return 2 * G * Math.PI * radius * radius * depth / (offset * offset + depth * depth) / MICROGAL;
    }

    @Override
    public Solver newSolver() {
        return new Solver() {
            @Override
            public void predict(int part, double[] model, double[] predicted) {
                for (int station = 0; station < stations.length; station++) {
                    predicted[station] = 0;
                    for (int pipe = 0; pipe < pipes.length; pipe++) {
                        predicted[station] += sensitivity(station, pipe) * model[pipe];
                    }
                }
            }

            @Override
            public void pullBack(double[] weights, double[] gradient) {
                for (int station = 0; station < stations.length; station++) {
                    for (int pipe = 0; pipe < pipes.length; pipe++) {
                        gradient[pipe] += sensitivity(station, pipe) * weights[station];
                    }
                }
            }
        };
    }
}
