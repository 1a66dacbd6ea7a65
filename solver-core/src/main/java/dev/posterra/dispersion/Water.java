package dev.posterra.dispersion;

/** A known layer of fluid above the solid ones. Love waves do not feel it. The density is in g/cm³. */
public record Water(double depth, double velocity, double density) {
    public Water {
        if (!(depth >= 0 && velocity > 0 && density > 0 && Double.isFinite(depth + velocity + density))) {
            throw new IllegalArgumentException("Water needs a depth of 0 or more and a positive velocity and density");
        }
    }
}
