package dev.posterra.dispersion;

/**
 * One point of a dispersion curve.
 *
 * @param mode 0 for the fundamental, n for the n-th overtone
 * @param period in seconds
 */
public record Measurement(Wave wave, Kind kind, int mode, double period) {
    public enum Wave {
        RAYLEIGH,
        LOVE
    }

    public enum Kind {
        PHASE,
        GROUP
    }

    public Measurement {
        if (mode < 0 || !(period > 0 && Double.isFinite(period))) {
            throw new IllegalArgumentException("A measurement needs a mode of 0 or more and a positive period");
        }
    }

    double angularFrequency() {
        return 2 * Math.PI / period;
    }
}
