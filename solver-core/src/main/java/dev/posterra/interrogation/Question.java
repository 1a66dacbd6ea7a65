package dev.posterra.interrogation;

import java.util.function.ToDoubleFunction;

/** The target function T(m | Q) of interrogation theory, which answers a question for one model. */
public interface Question {
    /** The places in the model that it reads. */
    int[] places();

    /** T for one sample. Not finite if that model has no answer. */
    double valueOf(int sample, double[] model);

    /** One that depends on the model alone. */
    static Question of(int[] places, ToDoubleFunction<double[]> function) {
        return new Question() {
            @Override
            public int[] places() {
                return places;
            }

            @Override
            public double valueOf(int sample, double[] model) {
                return function.applyAsDouble(model);
            }
        };
    }
}
