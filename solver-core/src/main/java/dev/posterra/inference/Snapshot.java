package dev.posterra.inference;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import java.util.List;

/** The means and spreads of the posterior that a run has reached. */
@Internal
public record Snapshot(List<Field> fields, Statistics statistics) {}
