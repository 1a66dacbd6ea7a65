package dev.posterra.dispersion;

import dev.posterra.dispersion.Slab.Faces;
import java.util.Arrays;

/**
 * The motion u of a mode and what Rayleigh's principle makes of it. F = uᵀ K u is zero and stationary in u, so for any
 * property m of a layer
 *
 * <pre>  ∂k/∂m = −F_m / F_k,    U = −F_k / F_ω,    ∂(1/U)/∂m = d/dω (∂k/∂m).</pre>
 *
 * The last needs the rate of u along the curve, from K u̇ = −K̇ u. Where two modes cross, u is not unique and the
 * velocity has a kink.
 */
final class ModeShape {
    private final Column column;
    private final Stack stack;
    private final Slab[] slabs;
    private final double[] motion;
    private final double[] motionRate;
    private double omega;
    private double phaseVelocity;
    private double byWavenumber;

    ModeShape(Column column, Stack stack) {
        this.column = column;
        this.stack = stack;
        slabs = stack.slabs;
        motion = new double[2 * slabs.length];
        motionRate = new double[motion.length];
    }

    /** Takes up the mode that has this root. */
    void solve(double omega, double phaseVelocity) {
        this.omega = omega;
        this.phaseVelocity = phaseVelocity;
        stack.tune(omega, phaseVelocity);
        // A spring where the mode is largest makes K regular, and a force on that spring excites just the mode. The
        // surface would not do: a buried channel leaves it at rest.
        int held = largestComponent();
        stack.factorise(held);
        Arrays.fill(motion, 0);
        motion[held] = 1;
        stack.solve(motion);

        stack.water.differentiate();
        byWavenumber = stack.water.byWavenumber() * motion[1] * motion[1];
        for (int i = 0; i < slabs.length; i++) {
            split(motion, i, slabs[i].motion);
            slabs[i].differentiate();
            byWavenumber += slabs[i].partials.wavenumber;
        }
    }

    /** K is singular to rounding, so its response to any irregular force is the mode. */
    private int largestComponent() {
        for (int j = 0; j < motion.length; j++) {
            motion[j] = j % 2 == 0 || stack.isRayleigh() ? 1 / (j + Math.E) : 0;
        }
        stack.solve(motion);
        int largest = 0;
        for (int j = 1; j < motion.length; j++) {
            if (Math.abs(motion[j]) > Math.abs(motion[largest])) {
                largest = j;
            }
        }
        return largest;
    }

    /** Scaling ω and every velocity alike only scales F, so ω F_ω = −Σ v F_v. */
    double groupVelocity() {
        double sum = stack.water.byLogVelocity() * motion[1] * motion[1];
        for (Slab slab : slabs) {
            sum += slab.layer.vs * slab.partials.vs + slab.layer.vp * slab.partials.vp;
        }
        return omega * byWavenumber / sum;
    }

    void pullBackPhase(double weight, double[] gradient) {
        double scale = weight * phaseVelocity * phaseVelocity / (omega * byWavenumber);
        for (int i = 0; i < slabs.length; i++) {
            column.pullBack(i, slabs[i].partials, scale, gradient);
        }
    }

    void pullBackGroup(double weight, double[] gradient) {
        double group = groupVelocity();
        double kRate = 1 / group;
        solveMotionRate(kRate);
        double byWavenumberRate = motion[1]
                * (stack.water.byWavenumberRate(kRate) * motion[1] + 2 * stack.water.byWavenumber() * motionRate[1]);
        for (int i = 0; i < slabs.length; i++) {
            split(motionRate, i, slabs[i].motionRate);
            slabs[i].differentiateAlongCurve(kRate);
            byWavenumberRate += slabs[i].partialRates.wavenumber;
        }
        double scale = weight * group * group / byWavenumber;
        for (int i = 0; i < slabs.length; i++) {
            column.pullBack(i, slabs[i].partialRates, scale, gradient);
            column.pullBack(i, slabs[i].partials, -scale * byWavenumberRate / byWavenumber, gradient);
        }
    }

    private void solveMotionRate(double kRate) {
        Arrays.fill(motionRate, 0);
        for (int i = 0; i < slabs.length; i++) {
            split(motionRate, i, slabs[i].motionRate);
            slabs[i].differentiateAlongCurve(kRate);
        }
        stack.water.differentiateAlongCurve(kRate);
        motionRate[1] = -stack.water.stiffnessRate() * motion[1];
        for (int i = 0; i < slabs.length; i++) {
            Faces force = slabs[i].forceRate;
            if (i == slabs.length - 1) {
                motionRate[2 * i] -= force.evenX;
                motionRate[2 * i + 1] += force.evenZ;
            } else {
                motionRate[2 * i] -= force.evenX - force.oddX;
                motionRate[2 * i + 1] += force.evenZ - force.oddZ;
                motionRate[2 * i + 2] -= force.evenX + force.oddX;
                motionRate[2 * i + 3] -= force.evenZ + force.oddZ;
            }
        }
        stack.solve(motionRate);
    }

    /** The even and odd motion of layer {@code i}. A mirror in the mid-plane turns z over. */
    private void split(double[] vector, int i, Faces into) {
        double topX = vector[2 * i];
        double topZ = -vector[2 * i + 1];
        boolean halfSpace = i == slabs.length - 1;
        double bottomX = halfSpace ? topX : vector[2 * i + 2];
        double bottomZ = halfSpace ? topZ : vector[2 * i + 3];
        into.evenX = (bottomX + topX) / 2;
        into.evenZ = (bottomZ + topZ) / 2;
        into.oddX = (bottomX - topX) / 2;
        into.oddZ = (bottomZ - topZ) / 2;
    }
}
