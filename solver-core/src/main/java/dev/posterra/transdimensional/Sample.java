package dev.posterra.transdimensional;

/** Cells, the model that they make, and how it fits the data. */
final class Sample {
    final Cells cells;
    final double[] model;
    /** The log likelihood and χ² a datum. */
    final double[] fit = {Double.NEGATIVE_INFINITY, Double.NaN};

    Sample(Cells cells, int modelSize) {
        this.cells = cells;
        model = new double[modelSize];
    }

    double logLikelihood() {
        return fit[0];
    }

    double chiSquaredPerDatum() {
        return fit[1];
    }

    boolean isSolved() {
        return Double.isFinite(logLikelihood());
    }

    void setFit(double logLikelihood, double chiSquaredPerDatum) {
        fit[0] = logLikelihood;
        fit[1] = chiSquaredPerDatum;
    }

    void copyFrom(Sample other) {
        cells.copyFrom(other.cells);
        System.arraycopy(other.model, 0, model, 0, model.length);
        setFit(other.logLikelihood(), other.chiSquaredPerDatum());
    }
}
