package dev.posterra.traveltime;

import java.util.List;

/** Solves the equation of {@link Upwind}, and its exact adjoint, for groups of shots. */
interface EikonalKernel {
    /** Each group is solved at once, and is one part of the physics. */
    List<List<Shot>> groups();

    Workspace newWorkspace();

    /** One thread's memory. Data run over a group's shots, then over each shot's receivers. */
    interface Workspace {
        void solve(int group, double[] slowness, double[] times);

        /** Adds the gradient of Σ weights · times by the slowness of the last {@link #solve}. */
        void pullBack(double[] weights, double[] slowness, double[] gradient);
    }
}
