package dev.posterra.inference;

import java.util.Map;

/** A copy of everything that a run needs to go on after a number of iterations. */
public record Checkpoint(long iteration, Map<String, double[]> arrays) {}
