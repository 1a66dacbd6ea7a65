package dev.posterra.api.load;

import java.util.Locale;

/** A kind of costly request. Each has places of its own, so that a long download delays no question or submission. */
public enum Lane {
    /** Checking a spec, which reads its data, and solving a small simulation. */
    SPECS,
    /** Whatever loads a posterior or the rows of a dataset. */
    QUERIES,
    /** Samples and exports, which are computed, and go at the client's pace. */
    DOWNLOADS,
    /** Files that come in, or go out as they came. They mostly wait for the network. */
    TRANSFERS;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
