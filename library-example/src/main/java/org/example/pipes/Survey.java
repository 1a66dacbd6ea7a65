package org.example.pipes;

import dev.posterra.density.Noise;
import dev.posterra.interrogation.Answer;
import dev.posterra.inversion.InferenceMethod;
import dev.posterra.inversion.Inversion;
import dev.posterra.inversion.Result;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.query.SampleSet;
import java.util.Arrays;
import java.util.Map;

/** How full are four buried pipes? The readings are made up. */
public final class Survey {
    static final PipeGravity PHYSICS =
            new PipeGravity(new double[] {0, 2, 4, 6, 8, 10, 12, 14, 16}, new double[] {3.5, 6.5, 9.5, 12.5}, 3, 1);
    static final double[] MICROGALS = {-9.6, -17.9, -30.1, -39.5, -41.2, -36.3, -24.1, -16.2, -7.4};
    static final double SIGMA = 2;
    static final Marginal.Normal PRIOR = new Marginal.Normal(-1000, 800);

    private Survey() {}

    static Inversion inversion() {
        double[] sigma = new double[MICROGALS.length];
        Arrays.fill(sigma, SIGMA);
        return Inversion.of(PHYSICS, new Noise(MICROGALS, sigma), Map.of("density", PRIOR));
    }

    /** Its mean is the chance that the second pipe is lighter than the third. */
    static Answer secondIsLighter(Result result) {
        return Answer.of(model -> model[2] - model[1], SampleSet.of(result.posterior(), 10_000, 1))
                .orElseThrow()
                .exceeding(0);
    }

    public static void main(String[] arguments) {
        Result result = inversion().run(InferenceMethod.auto());
        Statistics density = result.posterior().statistics();
        for (int pipe = 0; pipe < density.mean().length; pipe++) {
            System.out.printf("pipe %d: %.0f +- %.0f kg/m3%n", pipe + 1, density.mean()[pipe], density.std()[pipe]);
        }
        System.out.printf("chance that 2 is lighter than 3: %.2f%n", secondIsLighter(result).mean());
        System.out.println(result.diagnostics());
    }
}
