package dev.posterra.prior;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A marginal for every value of a model, and perhaps {@link Coupling couplings} between them. The values that are not
 * fixed are its <em>parameters</em>, in model order, and span the unconstrained space.
 */
public final class Prior {
    private static final double[] NO_GRADIENT = {};

    private final List<Field> fields;
    private final List<Coupling> couplings;
    private final Marginal[] marginals;
    /** The place in the model of each parameter. */
    private final int[] places;

    /** Takes one marginal for each value of the fields, laid end to end. */
    public Prior(List<Field> fields, List<? extends Marginal> marginals) {
        this(fields, marginals, List.of());
    }

    /** A field with a {@link Correlation} must be normal or log-normal at every node. */
    public Prior(List<Field> fields, List<? extends Marginal> marginals, List<? extends Coupling> couplings) {
        if (marginals.size() != Field.totalSize(fields)) {
            throw new IllegalArgumentException("The fields have " + Field.totalSize(fields) + " values but there are "
                    + marginals.size() + " priors");
        }
        this.fields = List.copyOf(fields);
        this.marginals = marginals.toArray(Marginal[]::new);
        places = IntStream.range(0, marginals.size())
                .filter(i -> !(this.marginals[i] instanceof Marginal.Fixed))
                .toArray();
        this.couplings = List.copyOf(couplings);
        couplings.forEach(this::check);
    }

    private void check(Coupling coupling) {
        Field field = coupling.field();
        if (!fields.contains(field)
                || (coupling instanceof Correlation
                        && Arrays.stream(marginals, field.offsetIn(fields), field.offsetIn(fields) + field.size())
                                .anyMatch(marginal -> marginal.isBounded() || marginal instanceof Marginal.Fixed))) {
            throw new IllegalArgumentException(
                    "The field " + field.name() + " is not in the model, or is correlated but not normal");
        }
    }

    public List<Coupling> couplings() {
        return couplings;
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

    @Internal
    public int placeOf(int parameter) {
        return places[parameter];
    }

    /** The parameter at a place in the model, or a negative number if that value is fixed. */
    @Internal
    public int parameterAt(int place) {
        return Arrays.binarySearch(places, place);
    }

    @Internal
    public void toModel(double[] theta, double[] model) {
        for (int place = 0, parameter = 0; place < marginals.length; place++) {
            Marginal marginal = marginals[place];
            model[place] =
                    marginal instanceof Marginal.Fixed fixed ? fixed.value() : marginal.toModel(theta[parameter++]);
        }
    }

    /** Writes θ and returns ln |dθ/dm|, or returns −∞ if the model lies outside the support. */
    @Internal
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

    /** The log density of θ, given T(θ). */
    @Internal
    public double logDensity(double[] theta, double[] model) {
        double sum = logDensityOfMarginals(theta);
        for (int k = 0; k < couplings.size(); k++) {
            Coupling coupling = couplings.get(k);
            sum += coupling.logFactor(coupling instanceof Smoothing ? model : theta, start(coupling), NO_GRADIENT);
        }
        return sum;
    }

    /** The log density of θ if there were no couplings. */
    @Internal
    public double logDensityOfMarginals(double[] theta) {
        double sum = 0;
        for (int parameter = 0; parameter < places.length; parameter++) {
            sum += marginals[places[parameter]].logDensity(theta[parameter]);
        }
        return sum;
    }

    /** In the model or in θ, whichever the coupling works on. */
    private int start(Coupling coupling) {
        int place = coupling.field().offsetIn(fields);
        return coupling instanceof Smoothing ? place : parameterAt(place);
    }

    /** Writes the gradient by θ of the log prior plus a function whose gradient by the model is given, and is spoilt. */
    @Internal
    public void gradient(double[] theta, double[] model, double[] byModel, double[] byTheta) {
        addGradients(Smoothing.class, model, byModel);
        for (int parameter = 0; parameter < places.length; parameter++) {
            int place = places[parameter];
            Marginal marginal = marginals[place];
            byTheta[parameter] =
                    byModel[place] * marginal.slope(model[place]) + marginal.score(theta[parameter], model[place]);
        }
        addGradients(Correlation.class, theta, byTheta);
    }

    private void addGradients(Class<? extends Coupling> kind, double[] values, double[] gradient) {
        for (int k = 0; k < couplings.size(); k++) {
            if (kind.isInstance(couplings.get(k))) {
                couplings.get(k).logFactor(values, start(couplings.get(k)), gradient);
            }
        }
    }

    /** Writes a θ drawn from the marginals alone. */
    @Internal
    public void drawMarginals(RandomStream random, double[] theta) {
        for (int parameter = 0; parameter < places.length; parameter++) {
            double share = random.nextUniform();
            theta[parameter] =
                    marginals[places[parameter]].isBounded() ? Math.log(share / (1 - share)) : random.nextNormal();
        }
    }

    /** A model drawn from the prior, but for any {@link Smoothing}, from which there is no direct way to draw. */
    @Internal
    public double[] draw(RandomStream random, long index) {
        double[] model = new double[marginals.length];
        random.fillNormal(0, index, model);
        for (Coupling coupling : couplings) {
            if (coupling instanceof Correlation correlation) {
                correlation.colour(model, correlation.field().offsetIn(fields));
            }
        }
        Arrays.setAll(model, place -> marginals[place].atNormalScore(model[place]));
        return model;
    }
}
