package dev.posterra.physics;

import dev.posterra.Internal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A forward model d = f(m) and its adjoint w ↦ (∂f/∂m)ᵀ w. No Jacobian is ever built.
 *
 * <p>A model is the {@link #fields()} laid end to end, and whatever follows them in the array is ignored. The data split into parts that can be solved
 * independently. The split must not depend on the number of threads, because sums run in part order. An
 * implementation is immutable: what changes during a solve belongs to a {@link Solver}.
 */
public interface Physics {
    /** The fields of a model, in the order in which it holds them. */
    List<Field> fields();

    /** The number of data, over all parts. */
    int dataCount();

    /** One, unless the data split into parts that are worth a thread each. */
    default int partCount() {
        return 1;
    }

    /**
     * The indices of the data that a part predicts, in the order in which its solver gives them. By default it is all of
     * them, so physics of several parts must override this.
     */
    default int[] dataIndices(int part) {
        return IntStream.range(0, dataCount()).toArray();
    }

    /** Working memory for one thread. */
    Solver newSolver();

    /** Solves one part at a time. Not safe for concurrent use. */
    interface Solver {
        /**
         * Writes the part's data to the start of {@code predicted}. A datum that the model cannot give is NaN.
         */
        void predict(int part, double[] model, double[] predicted);

        /**
         * Adds (∂f/∂m)ᵀ {@code weights} to {@code gradient}, at the part and model of the last {@link #predict},
         * whose data must all have been finite. The weights come in the order of
         * the part's data, at the start of their array.
         */
        void pullBack(double[] weights, double[] gradient);
    }

    /** All data of one model, on the calling thread. */
    default double[] predict(double[] model) {
        return predict(newSolver(), model);
    }

    /** As {@link #predict(double[])}, with a solver that the caller keeps. */
    @Internal
    default double[] predict(Solver solver, double[] model) {
        double[] data = new double[dataCount()];
        double[] ofPart = new double[dataCount()];
        for (int part = 0; part < partCount(); part++) {
            solver.predict(part, model, ofPart);
            int[] indices = dataIndices(part);
            for (int k = 0; k < indices.length; k++) {
                data[indices[k]] = ofPart[k];
            }
        }
        return data;
    }
}
