package dev.posterra.traveltime;

/** A place on a {@link Surface}: (y, x) on a plane, (latitude, longitude) in degrees on a sphere. */
public record Station(double y, double x) {}
