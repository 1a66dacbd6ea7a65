package dev.posterra.dispersion;

import dev.posterra.dispersion.Column.Layer;

/**
 * SH motion: S = μ ν² T and A = μ/T. It has one component, kept as x. A spring that nothing drives stands in for the
 * other, so that both waves share one {@link Stack}.
 */
final class LoveSlab extends Slab {
    private final DepthFunction s = new DepthFunction();

    // Kept from the partials for their rates. With y = o/T, E = 2μ T (ν² e² + y²).
    private double y;
    private double byT;
    private double bySquare;

    LoveSlab(Layer layer) {
        super(layer);
    }

    private double rigidity() {
        return layer.density * layer.vs * layer.vs;
    }

    @Override
    void setDepthFunctions(double phaseSlowness) {
        s.set(omega, phaseSlowness, layer.vs, halfThickness);
    }

    @Override
    void stiffen() {
        double mu = rigidity();
        even.set(mu * s.square * s.value, 0, 1);
        odd.set(mu / s.value, 0, 1);
        clampedModes = s.quarterTurns();
        poleCanceller = s.value / (mu * s.poleFactor());
    }

    @Override
    void differentiate() {
        s.differentiate();
        double e = motion.evenX;
        double scale = halves() * rigidity();
        y = motion.oddX / s.value;
        byT = s.square * e * e - y * y;
        bySquare = s.value * e * e + byT * s.bySquare;
        double energy = scale * s.value * (s.square * e * e + y * y);
        partials.wavenumber = scale * 2 * k * bySquare;
        partials.thickness = scale * byT * s.byDepth / 2;
        partials.vs = 2 * (energy + scale * bySquare * omega * omega / (layer.vs * layer.vs)) / layer.vs;
        partials.density = energy / layer.density;
    }

    @Override
    void differentiateAlongCurve(double kRate) {
        s.differentiateAlongCurve(omega, k, kRate);
        double e = motion.evenX;
        double eRate = motionRate.evenX;
        double scale = halves() * rigidity();
        double yRate = (motionRate.oddX - y * s.valueRate) / s.value;
        forceRate.evenX = rigidity() * ((s.squareRate * s.value + s.square * s.valueRate) * e) + even.xx * eRate;
        forceRate.oddX = rigidity() * yRate;

        double byTRate = s.squareRate * e * e + 2 * (s.square * e * eRate - y * yRate);
        double bySquareRate =
                s.valueRate * e * e + 2 * s.value * e * eRate + byTRate * s.bySquare + byT * s.bySquareRate;
        double energyRate =
                scale * (bySquare * s.squareRate + 2 * (s.square * s.value * e * eRate + y * motionRate.oddX));
        partialRates.wavenumber = scale * 2 * (kRate * bySquare + k * bySquareRate);
        partialRates.thickness = scale * (byTRate * s.byDepth + byT * s.byDepthRate) / 2;
        double inertial = scale * omega * (bySquareRate * omega + 2 * bySquare) / (layer.vs * layer.vs);
        partialRates.vs = 2 * (energyRate + inertial) / layer.vs;
        partialRates.density = energyRate / layer.density;
    }
}
