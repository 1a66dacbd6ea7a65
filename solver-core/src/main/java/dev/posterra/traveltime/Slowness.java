package dev.posterra.traveltime;

/** The slowness on the mesh from the model's velocities, and its adjoint. One thread's own. */
interface Slowness {
    /** Returns false if a velocity is not positive and finite. */
    boolean update(double[] velocity);

    /** Those of the last {@link #update}. */
    double[] values();

    /** Adds to the gradient by velocity what a gradient by slowness gives. That one is spoilt. */
    void pullBack(double[] bySlowness, double[] byVelocity);
}
