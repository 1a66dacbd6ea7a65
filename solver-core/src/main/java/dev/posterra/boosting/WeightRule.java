package dev.posterra.boosting;

/** How the components of a mixture get their weights. */
public enum WeightRule {
    /** Component t gets 2 / (t + 1), and the earlier ones share the rest as before. It cannot tell a mode's mass. */
    EMPIRICAL,
    /** All weights together maximise the mixture's ELBO. */
    OPTIMISED
}
