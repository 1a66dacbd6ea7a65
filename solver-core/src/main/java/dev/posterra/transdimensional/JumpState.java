package dev.posterra.transdimensional;

import dev.posterra.ensemble.KeptSamples;
import dev.posterra.inference.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Where the chains of {@link ReversibleJump} stand, what they have learnt and counted, and what they have kept. */
final class JumpState implements Method.State {
    /** The first rung of every chain, then the second of every chain, and so on. */
    final Sample[] samples;

    final KeptSamples kept;
    final Ladder ladder;
    /** One for each rung. */
    final StepWidths[] widths;

    private final int chains;
    private final double[] proposed = new double[Move.KINDS];
    private final double[] accepted = new double[Move.KINDS];
    private final double[] cellCountSum = {0};

    JumpState(Sample[] samples, int rungs, KeptSamples kept) {
        this.samples = samples;
        this.kept = kept;
        chains = samples.length / rungs;
        ladder = new Ladder(rungs);
        widths = Stream.generate(StepWidths::new).limit(rungs).toArray(StepWidths[]::new);
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(kept.arrays());
        for (int i = 0; i < samples.length; i++) {
            arrays.put("cells" + i, samples[i].cells.values);
            arrays.put("model" + i, samples[i].model);
            arrays.put("fit" + i, samples[i].fit);
        }
        for (int rung = 0; rung < widths.length; rung++) {
            arrays.put("logFloors" + rung, widths[rung].logFloors);
        }
        arrays.put("ladderGaps", ladder.gaps);
        arrays.put("proposed", proposed);
        arrays.put("accepted", accepted);
        arrays.put("cellCountSum", cellCountSum);
        return arrays;
    }

    /** The chains' mean log likelihood. */
    @Override
    public double objective() {
        return mean(Sample::logLikelihood);
    }

    @Override
    public double chiSquaredPerDatum() {
        return mean(Sample::chiSquaredPerDatum);
    }

    /** The chains find their footing together. */
    boolean hasStarted() {
        return samples[0].isSolved();
    }

    /** Counts a step of a chain's first rung, once it is made. */
    void count(int chain, Move move, boolean wasAccepted) {
        proposed[move.slot]++;
        accepted[move.slot] += wasAccepted ? 1 : 0;
        cellCountSum[0] += samples[chain].cells.count();
    }

    void forgetCounts() {
        Arrays.fill(proposed, 0);
        Arrays.fill(accepted, 0);
        cellCountSum[0] = 0;
    }

    Map<String, Double> figures() {
        Map<String, Double> figures = new TreeMap<>();
        double steps = Arrays.stream(proposed).sum();
        figures.put("meanCellCount", steps > 0 ? cellCountSum[0] / steps : mean(chain -> chain.cells.count()));
        if (steps > 0) {
            figures.put("acceptanceRate", Arrays.stream(accepted).sum() / steps);
        }
        if (proposed[Move.BIRTH.slot] > 0) {
            figures.put("birthAcceptanceRate", accepted[Move.BIRTH.slot] / proposed[Move.BIRTH.slot]);
        }
        return figures;
    }

    private double mean(ToDoubleFunction<Sample> figure) {
        double sum = 0;
        for (int chain = 0; chain < chains; chain++) {
            sum += figure.applyAsDouble(samples[chain]);
        }
        return sum / chains;
    }
}
