package dev.posterra.external;

/** A forward model from one vector to another. It must be safe to call from several threads. */
public interface BlackBox {
    int inputSize();

    int outputSize();

    /** A value that the model cannot give is NaN. */
    double[] evaluate(double[] input);

    boolean hasGradient();

    /** (∂output/∂input)ᵀ weights. Called only if {@link #hasGradient()}. */
    double[] gradient(double[] input, double[] weights);
}
