package dev.posterra.dispersion;

/** Water with a free surface, as the sea floor feels it: a vertical stiffness of −ρω² T over the whole depth. */
final class WaterLoad {
    private final Water water;
    private final DepthFunction p = new DepthFunction();
    private double omega;
    private double k;

    WaterLoad(Water water) {
        this.water = water;
    }

    void tune(double omega, double phaseSlowness) {
        this.omega = omega;
        k = omega * phaseSlowness;
        p.set(omega, phaseSlowness, water.velocity(), water.depth());
    }

    double stiffness() {
        return -inertia() * p.value;
    }

    private double inertia() {
        return water.density() * omega * omega;
    }

    /** The modes below ω over a rigid floor, which are the poles of T. */
    long clampedModes() {
        return (p.quarterTurns() + 1) / 2;
    }

    double poleCanceller() {
        return 1 / Math.sqrt(p.poleFactor());
    }

    void differentiate() {
        p.differentiate();
    }

    double byWavenumber() {
        return -inertia() * p.bySquare * 2 * k;
    }

    /** Vp ∂/∂Vp of the stiffness. */
    double byLogVelocity() {
        return -inertia() * p.bySquare * 2 * omega * omega / (water.velocity() * water.velocity());
    }

    void differentiateAlongCurve(double kRate) {
        p.differentiateAlongCurve(omega, k, kRate);
    }

    double stiffnessRate() {
        return 2 * stiffness() / omega - inertia() * p.valueRate;
    }

    double byWavenumberRate(double kRate) {
        return byWavenumber() * (2 / omega + kRate / k) - inertia() * p.bySquareRate * 2 * k;
    }
}
