package dev.posterra.inference;

/**
 * A point on the convergence curve. The objective and the misfit are means over the steps since the point before, and
 * NaN if none of those was finite.
 */
public record Progress(
        long iteration, long gradientEvaluations, long undoneSteps, double objective, double chiSquaredPerDatum) {}
