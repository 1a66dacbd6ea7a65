package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Physics;
import dev.posterra.problems.Recording;
import dev.posterra.problems.Survey;
import dev.posterra.spec.SimulationSpec.Result;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The solve that a {@link SimulationSpec} asks for. */
final class Simulation {
    private final SimulationSpec spec;
    private final double[] predicted;
    private final double[] gradient;
    private final Noise.Misfit misfit = new Noise.Misfit();
    private final boolean scaled;
    private final double scale;

    private Simulation(SimulationSpec spec, int dataCount) {
        this.spec = spec;
        predicted = new double[dataCount];
        gradient = new double[spec.model().length];
        scaled = spec.noise().filter(Noise::infersScale).isPresent();
        scale = scaled ? spec.model()[gradient.length - 1] : 1;
    }

    static Result run(SimulationSpec spec, BooleanSupplier abandoned) {
        Physics physics = spec.survey().physics(Survey.Use.SIMULATION, abandoned);
        Simulation simulation = new Simulation(spec, physics.dataCount());
        simulation.solve(physics, abandoned);
        return simulation.result();
    }

    private void solve(Physics physics, BooleanSupplier abandoned) {
        Physics.Solver solver = physics.newSolver();
        double[] ofPart = new double[physics.dataCount()];
        for (int part = 0; part < physics.partCount(); part++) {
            if (abandoned.getAsBoolean()) {
                throw new CancellationException();
            }
            int[] indices = physics.dataIndices(part);
            solver.predict(part, spec.model(), ofPart);
            for (int k = 0; k < indices.length; k++) {
                predicted[indices[k]] = ofPart[k];
            }
            spec.noise().ifPresent(known -> known.addMisfit(indices, ofPart, scale, misfit));
            if (spec.wantsGradient() && misfit.isFinite()) {
                solver.pullBack(ofPart, gradient);
            }
        }
    }

    private Result result() {
        Table table = toTable();
        if (spec.noise().isEmpty()) {
            return new Result(predicted, table, OptionalDouble.empty(), Optional.empty());
        }
        if (!misfit.isFinite()) {
            return new Result(predicted, table, OptionalDouble.of(Double.NEGATIVE_INFINITY), Optional.empty());
        }
        Noise noise = spec.noise().get();
        if (scaled) {
            gradient[gradient.length - 1] = noise.scaleDerivative(misfit, scale);
        }
        return new Result(
                predicted,
                table,
                OptionalDouble.of(noise.logLikelihood(misfit, scale)),
                spec.wantsGradient() && Arrays.stream(gradient).allMatch(Double::isFinite)
                        ? Optional.of(gradientByField())
                        : Optional.empty());
    }

    /** Adds any noise first. */
    private Table toTable() {
        Table table = spec.addedNoise()
                .map(added -> spec.data().with(Layout.SIGMA, added.addTo(predicted)))
                .orElse(spec.data());
        if (spec.survey() instanceof Recording recording) {
            Axis time = recording.time();
            return table.with(
                    spec.observedColumn(), Table.Traces.of(time.count(), time.start(), time.step(), predicted));
        }
        return table.with(spec.observedColumn(), predicted);
    }

    private Map<String, double[]> gradientByField() {
        Map<String, double[]> byField = new LinkedHashMap<>();
        spec.fields().forEach(field -> byField.put(field.name(), field.slice(spec.fields(), gradient)));
        return byField;
    }
}
