package dev.posterra.dispersion;

import dev.posterra.dispersion.Column.Layer;

/**
 * One layer under a wave of frequency ω and wavenumber k, seen from its two faces. A motion of the faces splits into a
 * part e that is even about the mid-plane and a part o that is odd, each given by its (x, z) at the lower face. Strain
 * energy less kinetic energy is then E = 2 (eᵀ S e + oᵀ A o), with the exact dynamic stiffnesses S and A. The half-space
 * is the upper half of an infinitely thick layer, with E = eᵀ S e.
 *
 * <p>A rate is a derivative by ω along the dispersion curve.
 */
abstract sealed class Slab permits LoveSlab, RayleighSlab {
    /** In radians of kh/2. A layer of no thickness would be infinitely stiff. */
    private static final double THINNEST = 1e-10;

    final Layer layer;
    /** S. */
    final Block even = new Block();
    /** A. */
    final Block odd = new Block();
    /** How many modes the layer has below ω with both faces clamped. */
    long clampedModes;
    /** A factor that vanishes at those modes, where the stiffness has its poles. */
    double poleCanceller;

    final Faces motion = new Faces();
    final Faces motionRate = new Faces();
    /** The rate of (S e, A o). */
    final Faces forceRate = new Faces();
    /** The derivatives of E at fixed motion. */
    final Partials partials = new Partials();

    final Partials partialRates = new Partials();

    double omega;
    double k;
    double halfThickness;

    /** Displacements of, or forces on, the two faces. */
    static final class Faces {
        double evenX;
        double evenZ;
        double oddX;
        double oddZ;
    }

    Slab(Layer layer) {
        this.layer = layer;
    }

    /** Sets the wave's variation with depth, which {@link #stiffen} needs. */
    final void tune(double omega, double phaseSlowness) {
        this.omega = omega;
        k = omega * phaseSlowness;
        halfThickness = k * layer.thickness < 2 * THINNEST ? THINNEST / k : layer.thickness / 2;
        setDepthFunctions(phaseSlowness);
    }

    /** The factor before the bracket of E. */
    final double halves() {
        return layer.isHalfSpace() ? 1 : 2;
    }

    abstract void setDepthFunctions(double phaseSlowness);

    /** Sets the stiffnesses and what goes with them. */
    abstract void stiffen();

    /** Sets the partials from the motion. */
    abstract void differentiate();

    /** Follows {@link #differentiate}, and sets the rates of the forces and partials from that of the motion. */
    abstract void differentiateAlongCurve(double kRate);
}
