package dev.posterra.surfacewave;

import dev.posterra.dispersion.Measurement;
import dev.posterra.traveltime.StationPair;

/** One measured time: which wave, at which period, between which stations. */
public record Arrival(StationPair pair, Measurement measurement) {}
