package org.example.pipes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.posterra.automatic.Budget;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.interrogation.Answer;
import dev.posterra.inversion.InferenceMethod;
import dev.posterra.inversion.Result;
import dev.posterra.physics.GradientCheck;
import dev.posterra.posterior.Statistics;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/**
 * With d = A m, a normal prior N(m₀, s² I) and normal noise, the data are N(A m₀, D) with D = s² A Aᵀ + σ² I, and the
 * posterior is N(m₀ + K (d − A m₀), s² (I − K A)) with K = s² Aᵀ D⁻¹.
 */
class SurveyTest {
    private final RealVector mean;
    private final RealMatrix covariance;
    private final double logEvidence;

    SurveyTest() {
        int data = Survey.MICROGALS.length;
        int pipes = Survey.PHYSICS.pipes().length;
        RealMatrix a = MatrixUtils.createRealMatrix(data, pipes);
        for (int k = 0; k < data * pipes; k++) {
            a.setEntry(k / pipes, k % pipes, Survey.PHYSICS.sensitivity(k / pipes, k % pipes));
        }
        double variance = Math.pow(Survey.PRIOR.std(), 2);
        RealVector before = new ArrayRealVector(pipes, Survey.PRIOR.mean());
        RealMatrix ofData = a.multiply(a.transpose()).scalarMultiply(variance).add(identity(data, Survey.SIGMA));
        RealMatrix gain = a.transpose().scalarMultiply(variance).multiply(MatrixUtils.inverse(ofData));
        mean = before.add(gain.operate(new ArrayRealVector(Survey.MICROGALS).subtract(a.operate(before))));
        covariance =
                identity(pipes, Survey.PRIOR.std()).subtract(gain.multiply(a).scalarMultiply(variance));
        logEvidence = Math.log(
                new MultivariateNormalDistribution(a.operate(before).toArray(), ofData.getData())
                        .density(Survey.MICROGALS));
    }

    private static RealMatrix identity(int size, double std) {
        return MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(std * std);
    }

    private void assertMoments(Result result, double share) {
        Statistics found = result.posterior().statistics();
        for (int pipe = 0; pipe < mean.getDimension(); pipe++) {
            double std = Math.sqrt(covariance.getEntry(pipe, pipe));
            assertEquals(mean.getEntry(pipe), found.mean()[pipe], share * std);
            assertEquals(std, found.std()[pipe], share * std);
        }
    }

    @Test
    void theAdjointIsRight() {
        assertTrue(GradientCheck.relativeError(Survey.PHYSICS, mean.toArray(), 1e-5) < 1e-6);
    }

    @Test
    void aFullRankFitGivesTheMomentsAndTheEvidence() {
        Result result = Survey.inversion().run(InferenceMethod.adviFullRank(GaussianSettings.fixed(5000, 2)));

        assertMoments(result, 0.01);
        assertEquals(logEvidence, result.diagnostics().get("elbo"), 0.01);
    }

    @Test
    void autoGivesTheMomentsAndTheChance() {
        Result result = Survey.inversion().run(InferenceMethod.auto(Budget.ofGradients(200_000)));
        RealVector contrast = new ArrayRealVector(new double[] {0, -1, 1, 0});
        double score = contrast.dotProduct(mean) / Math.sqrt(contrast.dotProduct(covariance.operate(contrast)));
        Answer chance = Survey.secondIsLighter(result);

        // Four standard errors of a mean.
        assertMoments(result, 4 / Math.sqrt(result.diagnostics().get("bulkEss")));
        assertTrue(result.diagnostics().get("bulkEss") >= 400);
        assertEquals(new NormalDistribution().cumulativeProbability(score), chance.mean(), 4 * chance.monteCarloError());
    }
}
