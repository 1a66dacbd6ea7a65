package dev.posterra.flow;

import dev.posterra.random.RandomStream;

/**
 * An invertible map y = f(x; φ) with Jacobian J. A batch is one flat array, sample after sample. A layer reads φ from
 * its own range of the flow's parameters, and is good only while they stay as they were when it was made. No method
 * changes the points or vectors that it is given.
 */
interface Layer {
    int parameterCount();

    /** Maps a batch, and adds each sample's ln |det J| to its entry of {@code logDeterminants}. */
    Pass forward(double[] x, double[] logDeterminants);

    /** f⁻¹ of one point. */
    double[] inverse(double[] y);

    /** All zeros is the identity. A layer that could not learn from there draws the parameters that keep it so. */
    default void breakSymmetry(RandomStream random, double[] parameters) {}

    /** Adds a step, whose entries are all of one size, to the parameters, each scaled to suit its effect. */
    void move(double[] step, double[] parameters);

    /** A batch that went through a layer. Not safe for concurrent use. */
    interface Pass {
        double[] output();

        /**
         * Differentiates Σ (byOutput · y + byLogDeterminant · ln |det J|) over the samples: adds its gradient by φ to
         * {@code byParameters}, and returns its gradient by x.
         */
        double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters);

        /** Given ∇ ln q(x), returns the same of the mapped density: ∇ ln q(y) = J⁻ᵀ (∇ ln q(x) − ∇ ln |det J|). */
        double[] pushScore(double[] score);
    }
}
