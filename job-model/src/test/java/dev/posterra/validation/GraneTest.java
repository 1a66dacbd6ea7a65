package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.spec.Inverted;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Zhang and Curtis's three inversions of the Grane field, on a synthetic survey of its size. */
@Tag("validation")
class GraneTest {
    private final GraneSurvey survey = new GraneSurvey(1);

    private Inverted invert(int refinement, String method, String hyperparameters) {
        Inverted result = Inverted.of(survey.job(refinement, method, hyperparameters));
        System.out.println("grane, " + method + ": " + result);
        return result;
    }

    /** Checks that the velocity which the waves meet has less than half of the prior's error, and returns its figures. */
    private Recovery recovery(Inverted result) {
        double[] truth = survey.truth();
        Recovery ofSpline = Recovery.of(Samples.onTheSpline(result.posterior()), truth, GraneSurvey.covered());
        double ofPrior = Recovery.errorOfPrior(result.posterior(), truth, GraneSurvey.covered());
        System.out.printf(
                "  nodes: %s%n  spline: %s%n  the prior's middle: error %.4f%n",
                Recovery.of(result.posterior(), truth, GraneSurvey.covered()), ofSpline, ofPrior);
        assertThat(ofSpline.error()).isLessThan(ofPrior / 2);
        assertThat(result.chiSquaredPerDatum()).isLessThan(1.5);
        return ofSpline;
    }

    @Test
    void advi() {
        Inverted result = invert(2, "advi-fullrank", "{'iterations': 2000, 'samplesPerIteration': 4}");
        assertThat(recovery(result).withinTwoStds()).isGreaterThan(0.9);
    }

    @Test
    void svgd() {
        Inverted result = invert(2, "svgd", "{'particles': 40, 'iterations': 300}");
        assertThat(recovery(result).withinTwoStds()).isGreaterThan(0.9);
    }

    @Test
    void rjmcmc() {
        Inverted result = invert(1, "rjmcmc", "{'iterations': 50000, 'minCells': 30, 'maxCells': 200}");
        System.out.printf(
                "  %.0f +/- %.0f cells, noise %.3f times the true one%n",
                result.mean("cellCount")[0], result.std("cellCount")[0], result.mean("noiseScale")[0]);
        assertThat(recovery(result).medianStd()).isLessThan(0.01);
        assertThat(result.mean("noiseScale")[0]).isLessThan(1.2);
    }
}
