package dev.posterra.prior;

import dev.posterra.physics.Field;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Independent priors for every value of a model. The values that are not fixed are its <em>parameters</em>, in model
 * order, and span the unconstrained space.
 */
public final class Prior {
    private final List<Field> fields;
    private final Marginal[] marginals;
    /** The place in the model of each parameter. */
    private final int[] places;

    /** Takes one marginal for each value of the fields, laid end to end. */
    public Prior(List<Field> fields, List<? extends Marginal> marginals) {
        if (marginals.size() != Field.totalSize(fields)) {
            throw new IllegalArgumentException("The fields have " + Field.totalSize(fields) + " values but there are "
                    + marginals.size() + " priors");
        }
        this.fields = List.copyOf(fields);
        this.marginals = marginals.toArray(Marginal[]::new);
        places = IntStream.range(0, marginals.size())
                .filter(i -> !(this.marginals[i] instanceof Marginal.Fixed))
                .toArray();
    }

    /** The same prior for every value. */
    public static Prior of(List<Field> fields, Marginal marginal) {
        return new Prior(fields, Collections.nCopies(Field.totalSize(fields), marginal));
    }

    public List<Field> fields() {
        return fields;
    }

    public int modelSize() {
        return marginals.length;
    }

    public Marginal marginalAt(int place) {
        return marginals[place];
    }

    /** The number of parameters. */
    public int dimension() {
        return places.length;
    }

    public int placeOf(int parameter) {
        return places[parameter];
    }

    /** The parameter at a place in the model, or a negative number if that value is fixed. */
    public int parameterAt(int place) {
        return Arrays.binarySearch(places, place);
    }

    public void toModel(double[] theta, double[] model) {
        for (int place = 0, parameter = 0; place < marginals.length; place++) {
            Marginal marginal = marginals[place];
            model[place] =
                    marginal instanceof Marginal.Fixed fixed ? fixed.value() : marginal.toModel(theta[parameter++]);
        }
    }

    /** Writes θ and returns ln |dθ/dm|, or returns −∞ if the model lies outside the support. */
    public double toUnconstrained(double[] model, double[] theta) {
        double logJacobian = 0;
        for (int place = 0, parameter = 0; place < marginals.length; place++) {
            Marginal marginal = marginals[place];
            double value = marginal.toUnconstrained(model[place]);
            if (!Double.isFinite(value)) {
                return Double.NEGATIVE_INFINITY;
            }
            if (!(marginal instanceof Marginal.Fixed)) {
                theta[parameter++] = value;
                logJacobian -= Math.log(marginal.slope(model[place]));
            }
        }
        return logJacobian;
    }

    /** The log density of θ. */
    public double logDensity(double[] theta) {
        double sum = 0;
        for (int parameter = 0; parameter < places.length; parameter++) {
            sum += marginals[places[parameter]].logDensity(theta[parameter]);
        }
        return sum;
    }

    /** Writes the gradient by θ of the log prior plus a function whose gradient by the model is given. */
    public void gradient(double[] theta, double[] model, double[] byModel, double[] byTheta) {
        for (int parameter = 0; parameter < places.length; parameter++) {
            int place = places[parameter];
            Marginal marginal = marginals[place];
            byTheta[parameter] =
                    byModel[place] * marginal.slope(model[place]) + marginal.score(theta[parameter], model[place]);
        }
    }

    /** A model drawn from the prior. */
    public double[] draw(RandomStream random, long index) {
        double[] model = new double[marginals.length];
        random.fillNormal(0, index, model);
        Arrays.setAll(model, place -> marginals[place].atNormalScore(model[place]));
        return model;
    }
}
