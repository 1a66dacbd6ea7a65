package dev.posterra.dispersion;

import dev.posterra.dispersion.Column.Layer;

/**
 * P-SV motion. With the {@link DepthFunction}s Tp and Ts of the two body waves over half the thickness,
 *
 * <pre>
 *   E/2 = ρω² (De x² − Ts eₓ² + Do y² − Tp o_z²) + 4μk (eₓ e_z + oₓ o_z),
 *   De = k² Ts − νp² Tp,    x = (e_z − k Ts eₓ) / De,
 *   Do = k² Tp − νs² Ts,    y = (oₓ − k Tp o_z) / Do.</pre>
 *
 * De and Do vanish at the modes of the clamped layer. They cancel to (c/Vs)² of their terms, so a layer a hundred
 * times faster than the wave costs four digits or more.
 */
final class RayleighSlab extends Slab {
    private final DepthFunction p = new DepthFunction();
    private final DepthFunction s = new DepthFunction();
    private double overEven;
    private double overOdd;

    // Kept from the partials for their rates. The first bracket of E is B, and "by" marks its derivatives.
    private double x;
    private double y;
    private double evenShear;
    private double oddPressure;
    private double bracket;
    private double byTp;
    private double byTs;
    private double byP;
    private double byS;
    private double byK;
    private double cross;

    RayleighSlab(Layer layer) {
        super(layer);
    }

    @Override
    void setDepthFunctions(double phaseSlowness) {
        p.set(omega, phaseSlowness, layer.vp, halfThickness);
        s.set(omega, phaseSlowness, layer.vs, halfThickness);
    }

    @Override
    void stiffen() {
        double inertia = layer.density * omega * omega;
        double shear = 2 * layer.density * layer.vs * layer.vs * k;
        double evenDenominator = k * k * s.value - p.square * p.value;
        double oddDenominator = k * k * p.value - s.square * s.value;
        overEven = 1 / evenDenominator;
        overOdd = 1 / oddDenominator;
        double e = inertia * overEven;
        double o = inertia * overOdd;
        even.set(e * p.square * p.value * s.value, shear - e * k * s.value, e);
        odd.set(o, shear - o * k * p.value, o * s.square * p.value * s.value);
        poleCanceller = 2 / (e * o * p.poleFactor() * s.poleFactor());
        clampedModes = 0;
        if (s.square < 0) {
            // Between sliding walls P and S part, and their modes are plain to count. Clamping removes one for each
            // negative horizontal stiffness.
            long sliding = s.quarterTurns() + (p.square < 0 ? p.quarterTurns() + 1 : 0);
            clampedModes = sliding - (even.xx < 0 ? 1 : 0) - (odd.xx < 0 ? 1 : 0);
        }
    }

    @Override
    void differentiate() {
        p.differentiate();
        s.differentiate();
        Faces u = motion;
        x = (u.evenZ - k * s.value * u.evenX) * overEven;
        y = (u.oddX - k * p.value * u.oddZ) * overOdd;
        evenShear = u.evenX + k * x;
        oddPressure = u.oddZ + k * y;
        bracket = x * u.evenZ - s.value * evenShear * u.evenX + y * u.oddX - p.value * oddPressure * u.oddZ;
        byTp = p.square * x * x - oddPressure * oddPressure;
        byTs = s.square * y * y - evenShear * evenShear;
        byP = x * x * p.value + byTp * p.bySquare;
        byS = y * y * s.value + byTs * s.bySquare;
        byK = 2 * (k * (byP + byS) - s.value * x * evenShear - p.value * y * oddPressure);
        cross = 4 * (u.evenX * u.evenZ + u.oddX * u.oddZ);

        double w2 = omega * omega;
        double byDepth = byTp * p.byDepth + byTs * s.byDepth;
        assemble(partials, w2 * bracket, w2 * byK, w2 * byDepth, w2 * w2 * byP, w2 * w2 * byS, cross, k * cross);
    }

    @Override
    void differentiateAlongCurve(double kRate) {
        p.differentiateAlongCurve(omega, k, kRate);
        s.differentiateAlongCurve(omega, k, kRate);
        Faces u = motion;
        Faces du = motionRate;
        double dx = overEven
                * (du.evenZ
                        - s.value * (k * du.evenX + kRate * (evenShear + k * x))
                        - k * s.valueRate * evenShear
                        + x * (p.squareRate * p.value + p.square * p.valueRate));
        double dy = overOdd
                * (du.oddX
                        - p.value * (k * du.oddZ + kRate * (oddPressure + k * y))
                        - k * p.valueRate * oddPressure
                        + y * (s.squareRate * s.value + s.square * s.valueRate));
        double dShear = du.evenX + kRate * x + k * dx;
        double dPressure = du.oddZ + kRate * y + k * dy;
        // Half the derivatives of B by eₓ and o_z, with their signs turned. Those by e_z and oₓ are x and y.
        double pullX = s.value * evenShear;
        double pullZ = p.value * oddPressure;
        double dPullX = s.valueRate * evenShear + s.value * dShear;
        double dPullZ = p.valueRate * oddPressure + p.value * dPressure;

        double rho = layer.density;
        double shear = 2 * rho * layer.vs * layer.vs;
        forceRate.evenX = shear * (kRate * u.evenZ + k * du.evenZ) - rho * timesOmega2(pullX, dPullX);
        forceRate.evenZ = shear * (kRate * u.evenX + k * du.evenX) + rho * timesOmega2(x, dx);
        forceRate.oddX = shear * (kRate * u.oddZ + k * du.oddZ) + rho * timesOmega2(y, dy);
        forceRate.oddZ = shear * (kRate * u.oddX + k * du.oddX) - rho * timesOmega2(pullZ, dPullZ);

        double dBracket = (dx * u.evenZ + x * du.evenZ - dPullX * u.evenX - pullX * du.evenX)
                + (dy * u.oddX + y * du.oddX - dPullZ * u.oddZ - pullZ * du.oddZ);
        double dByTp = p.squareRate * x * x + 2 * (p.square * x * dx - oddPressure * dPressure);
        double dByTs = s.squareRate * y * y + 2 * (s.square * y * dy - evenShear * dShear);
        double dByP = x * (2 * dx * p.value + x * p.valueRate) + dByTp * p.bySquare + byTp * p.bySquareRate;
        double dByS = y * (2 * dy * s.value + y * s.valueRate) + dByTs * s.bySquare + byTs * s.bySquareRate;
        double dByK = 2 * (kRate * (byP + byS) + k * (dByP + dByS) - dx * pullX - x * dPullX - dy * pullZ - y * dPullZ);
        double byDepth = byTp * p.byDepth + byTs * s.byDepth;
        double dByDepth = dByTp * p.byDepth + byTp * p.byDepthRate + dByTs * s.byDepth + byTs * s.byDepthRate;
        double dCross = 4 * (du.evenX * u.evenZ + u.evenX * du.evenZ + du.oddX * u.oddZ + u.oddX * du.oddZ);
        assemble(
                partialRates,
                timesOmega2(bracket, dBracket),
                timesOmega2(byK, dByK),
                timesOmega2(byDepth, dByDepth),
                timesOmega4(byP, dByP),
                timesOmega4(byS, dByS),
                dCross,
                kRate * cross + k * dCross);
    }

    /** The rate of ω² times a quantity. */
    private double timesOmega2(double value, double rate) {
        return omega * (2 * value + omega * rate);
    }

    private double timesOmega4(double value, double rate) {
        return omega * omega * omega * (4 * value + omega * rate);
    }

    /** The partials of E are linear in these terms, which hold all that varies with ω, so their rates are too. */
    private void assemble(
            Partials into, double b, double bByK, double bByDepth, double bByP, double bByS, double c, double kc) {
        double vs = layer.vs;
        double vp = layer.vp;
        double mass = halves() * layer.density;
        into.wavenumber = mass * (bByK + vs * vs * c);
        into.thickness = mass * bByDepth / 2;
        into.vs = 2 * mass * (bByS / (vs * vs * vs) + vs * kc);
        into.vp = 2 * mass * bByP / (vp * vp * vp);
        into.density = halves() * (b + vs * vs * kc);
    }
}
