package dev.posterra.dispersion;

/** A symmetric 2×2 matrix over the horizontal and vertical motion of a face. */
final class Block {
    double xx;
    double xz;
    double zz;

    void set(double xx, double xz, double zz) {
        this.xx = xx;
        this.xz = xz;
        this.zz = zz;
    }

    double timesX(double x, double z) {
        return xx * x + xz * z;
    }

    double timesZ(double x, double z) {
        return xz * x + zz * z;
    }
}
