package dev.posterra.physics;

import dev.posterra.random.RandomStream;
import java.util.Arrays;

/**
 * Compares wᵀ (f(m + h) − f(m − h)) / 2 with hᵀ (∂f/∂m)ᵀ w for a few random w and h. A wrong adjoint gives a wrong
 * posterior without any other sign, so run this on physics of your own. A kink within h of the model fails it too.
 */
public final class GradientCheck {
    private static final int DIRECTIONS = 8;

    private GradientCheck() {}

    /**
     * The root-mean-square difference of the two, over that of the first. A right adjoint in double precision gives less
     * than 1e-6 with a step of 1e-5.
     *
     * @param relativeStep the size of h as a share of each value of the model, or absolute where that is 0
     * @return NaN if the physics cannot solve the model or its surroundings
     */
    public static double relativeError(Physics physics, double[] model, double relativeStep) {
        int size = Field.totalSize(physics.fields());
        if (model.length != size || !(relativeStep > 0)) {
            throw new IllegalArgumentException("A check needs a step above 0, and a model of " + size + " values");
        }
        RandomStream random = new RandomStream(0, RandomStream.Purpose.DIAGNOSTICS);
        Physics.Solver solver = physics.newSolver();
        if (!Arrays.stream(physics.predict(solver, model)).allMatch(Double::isFinite)) {
            return Double.NaN;
        }
        double[] weights = new double[physics.dataCount()];
        double[] above = new double[size];
        double[] below = new double[size];
        double error = 0;
        double power = 0;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            random.fillNormal(0, direction, weights);
            double[] gradient = pullBack(physics, solver, model, weights);
            double byAdjoint = 0;
            for (int i = 0; i < size; i++) {
                double step = relativeStep * (model[i] == 0 ? 1 : model[i]) * (2 * random.nextUniform() - 1);
                above[i] = model[i] + step;
                below[i] = model[i] - step;
                byAdjoint += step * gradient[i];
            }
            double[] higher = physics.predict(solver, above);
            double[] lower = physics.predict(solver, below);
            double byDifference = 0;
            for (int k = 0; k < weights.length; k++) {
                byDifference += weights[k] * (higher[k] - lower[k]) / 2;
            }
            error += (byAdjoint - byDifference) * (byAdjoint - byDifference);
            power += byDifference * byDifference;
        }
        return error == 0 ? 0 : Math.sqrt(error / power);
    }

    private static double[] pullBack(Physics physics, Physics.Solver solver, double[] model, double[] weights) {
        double[] gradient = new double[model.length];
        double[] ofPart = new double[weights.length];
        for (int part = 0; part < physics.partCount(); part++) {
            solver.predict(part, model, ofPart);
            int[] indices = physics.dataIndices(part);
            for (int k = 0; k < indices.length; k++) {
                ofPart[k] = weights[indices[k]];
            }
            solver.pullBack(ofPart, gradient);
        }
        return gradient;
    }
}
