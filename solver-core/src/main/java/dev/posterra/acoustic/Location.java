package dev.posterra.acoustic;

/** A source or receiver, in the grid's length unit. Depth is positive down, and a 2-D medium ignores {@code y}. */
public record Location(double x, double y, double z) {
    public Location {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            throw new IllegalArgumentException("A source or receiver needs finite coordinates");
        }
    }

    public static Location inSection(double x, double z) {
        return new Location(x, 0, z);
    }
}
