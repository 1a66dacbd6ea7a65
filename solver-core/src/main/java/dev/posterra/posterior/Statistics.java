package dev.posterra.posterior;

/** The marginal statistics of every value of a model. {@code quantiles} has one row for each probability asked for. */
public record Statistics(double[] mean, double[] std, double[][] quantiles) {}
