package dev.posterra.store.jobs;

import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import java.util.List;

/** The mean and spread of each field that a job had reached at an iteration. It has no quantiles. */
public record JobSnapshot(long iteration, List<Field> fields, Statistics statistics) {}
