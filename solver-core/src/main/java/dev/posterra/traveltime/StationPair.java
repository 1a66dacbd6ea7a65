package dev.posterra.traveltime;

/** The two ends of one measured path. */
public record StationPair(Station source, Station receiver) {}
