package dev.posterra.dispersion;

/** The derivatives of one quantity by the wavenumber and by the properties of one layer. */
final class Partials {
    double wavenumber;
    double thickness;
    double vs;
    double vp;
    double density;
}
