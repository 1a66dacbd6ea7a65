package dev.posterra.inference;

import java.util.Arrays;

/** The driver's counts and running means, in one array so that a checkpoint carries them like any other. */
final class Tally {
    private static final int UNDONE = 0;
    private static final int UNDONE_IN_A_ROW = 1;
    private static final int CONVERGED = 2;
    private static final int WINDOW_STEPS = 3;
    private static final int OBJECTIVE_SUM = 4;
    private static final int MISFIT_SUM = 5;
    private static final int OBJECTIVE = 6;
    private static final int MISFIT = 7;
    private static final int COST = 8;

    final double[] values = {0, 0, 0, 0, 0, 0, Double.NaN, Double.NaN, 0};

    void count(Method.Step step, Method.State state, int cost) {
        values[COST] += cost;
        if (step == Method.Step.UNDONE) {
            values[UNDONE]++;
            values[UNDONE_IN_A_ROW]++;
            return;
        }
        values[UNDONE_IN_A_ROW] = 0;
        values[CONVERGED] = step == Method.Step.CONVERGED ? 1 : 0;
        values[WINDOW_STEPS]++;
        values[OBJECTIVE_SUM] += state.objective();
        values[MISFIT_SUM] += state.chiSquaredPerDatum();
    }

    void closeWindow() {
        values[OBJECTIVE] = values[OBJECTIVE_SUM] / values[WINDOW_STEPS];
        values[MISFIT] = values[MISFIT_SUM] / values[WINDOW_STEPS];
        Arrays.fill(values, WINDOW_STEPS, MISFIT_SUM + 1, 0);
    }

    long cost() {
        return (long) values[COST];
    }

    long undone() {
        return (long) values[UNDONE];
    }

    long undoneInARow() {
        return (long) values[UNDONE_IN_A_ROW];
    }

    boolean converged() {
        return values[CONVERGED] != 0;
    }

    double objective() {
        return values[OBJECTIVE];
    }

    double misfit() {
        return values[MISFIT];
    }
}
