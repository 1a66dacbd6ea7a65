package dev.posterra.dispersion;

import java.util.Arrays;

/**
 * The block-tridiagonal stiffness K(ω, k) of all interfaces, which is singular at a mode. By the theorem of Wittrick
 * and Williams (1971), the modes of wavenumber k below ω number
 *
 * <pre>  (negative eigenvalues of K) + (modes of the layers with their faces clamped),</pre>
 *
 * and the first term is read from the pivots as K is eliminated from the half-space up. Interface i is the top of
 * layer i, and a vector holds x and z of each in turn.
 */
final class Stack {
    /** In radians of kh/2. Below it a layer is so stiff that the plain Schur complement would cancel. */
    private static final double THIN = 0.02;

    private static final double ROUNDING = 0x1p-53;

    final Slab[] slabs;
    final WaterLoad water;

    private final Block[] inversePivots;
    /** The stiffness of everything beneath the interface that the elimination has reached. */
    private final Block beneath = new Block();

    private long modes;
    private double determinant;

    Stack(Slab[] slabs, Water water) {
        this.slabs = slabs;
        this.water = new WaterLoad(water);
        inversePivots = new Block[slabs.length];
        Arrays.setAll(inversePivots, i -> new Block());
    }

    boolean isRayleigh() {
        return slabs[0] instanceof RayleighSlab;
    }

    /** Builds and factorises K at a phase velocity below the half-space's Vs. */
    void tune(double omega, double phaseVelocity) {
        double slowness = 1 / phaseVelocity;
        for (Slab slab : slabs) {
            slab.tune(omega, slowness);
        }
        for (Slab slab : slabs) {
            slab.stiffen();
        }
        water.tune(omega, slowness);
        factorise(-1);
    }

    /**
     * As {@link #tune}, for the count and the residual only. It passes over layers of no thickness, which move no root,
     * and which pad a model with a variable number of layers.
     */
    void probe(double omega, double phaseVelocity) {
        double slowness = 1 / phaseVelocity;
        // Three short loops, because the processor overlaps the divisions of several layers only in those.
        for (Slab slab : slabs) {
            if (slab.layer.thickness > 0) {
                slab.tune(omega, slowness);
            }
        }
        for (Slab slab : slabs) {
            if (slab.layer.thickness > 0) {
                slab.stiffen();
            }
        }
        water.tune(omega, slowness);
        startAtHalfSpace();
        for (int i = slabs.length - 2; i >= 0; i--) {
            if (slabs[i].layer.thickness > 0) {
                climb(slabs[i], inversePivots[i + 1]);
            }
        }
        finishAtSurface();
    }

    /** How many modes are slower than the tuned velocity. */
    long slowerModes() {
        return modes;
    }

    /** |det K| with its poles cleared. With hundreds of layers it may overflow or underflow. */
    double residual() {
        return Math.abs(determinant);
    }

    /** Factorises K with a spring on one component of the motion, or on none if that is negative. */
    void factorise(int held) {
        startAtHalfSpace();
        for (int i = slabs.length - 1; i >= 0; i--) {
            if (held >> 1 == i) {
                double spring = slabs[i].layer.density * slabs[i].omega * slabs[i].omega / slabs[i].k;
                beneath.xx += held % 2 == 0 ? spring : 0;
                beneath.zz += held % 2 == 0 ? 0 : spring;
            }
            if (i > 0) {
                climb(slabs[i - 1], inversePivots[i]);
            }
        }
        finishAtSurface();
    }

    private void startAtHalfSpace() {
        modes = water.clampedModes();
        determinant = water.poleCanceller();
        Block halfSpace = slabs[slabs.length - 1].even;
        beneath.set(halfSpace.xx, -halfSpace.xz, halfSpace.zz);
    }

    private void finishAtSurface() {
        invert(beneath.xx, beneath.xz, beneath.zz + water.stiffness(), inversePivots[0]);
    }

    /** Eliminates the lower face of a slab. */
    private void climb(Slab slab, Block inverse) {
        Block s = slab.even;
        Block a = slab.odd;
        Block z = beneath;
        double xx = (s.xx + a.xx) / 2;
        double xz = (s.xz + a.xz) / 2;
        double zz = (s.zz + a.zz) / 2;
        invert(xx + z.xx, xz + z.xz, zz + z.zz, inverse);
        modes += slab.clampedModes;
        determinant *= slab.poleCanceller;
        if (slab.k * slab.halfThickness < THIN) {
            // The same complement, written as a change to what lies beneath: the large Aₓₓ and S_zz drop out.
            double hxx = z.xx + s.xx;
            double hzx = z.xz + s.xz;
            double hxz = z.xz + a.xz;
            double hzz = z.zz + a.zz;
            z.set(z.xx + 2 * s.xx, z.xz, z.zz + 2 * a.zz);
            subtract(inverse, hxx, hzx, hxz, hzz);
        } else {
            double coupling = (s.xz - a.xz) / 2;
            z.set(xx, -xz, zz);
            subtract(inverse, (s.xx - a.xx) / 2, coupling, -coupling, (a.zz - s.zz) / 2);
        }
    }

    /** Takes Hᵀ M H from what lies beneath, where H has the columns u and v. */
    private void subtract(Block m, double ux, double uz, double vx, double vz) {
        double x = m.timesX(ux, uz);
        double z = m.timesZ(ux, uz);
        beneath.xx -= ux * x + uz * z;
        beneath.xz -= vx * x + vz * z;
        beneath.zz -= vx * m.timesX(vx, vz) + vz * m.timesZ(vx, vz);
    }

    private void invert(double xx, double xz, double zz, Block inverse) {
        double pivot = xx * zz - xz * xz;
        if (pivot == 0) {
            // A root hit exactly: step off it by one rounding error.
            pivot = ROUNDING * (xx * xx + zz * zz);
        }
        modes += pivot < 0 ? 1 : xx + zz < 0 ? 2 : 0;
        determinant *= pivot;
        double scale = 1 / pivot;
        inverse.set(zz * scale, -xz * scale, xx * scale);
    }

    /** Turns forces on the interfaces into their motion, with the last factorisation. */
    void solve(double[] vector) {
        for (int i = slabs.length - 1; i > 0; i--) {
            Block s = slabs[i - 1].even;
            Block a = slabs[i - 1].odd;
            double x = inversePivots[i].timesX(vector[2 * i], vector[2 * i + 1]);
            double z = inversePivots[i].timesZ(vector[2 * i], vector[2 * i + 1]);
            vector[2 * i - 2] -= ((s.xx - a.xx) * x + (s.xz - a.xz) * z) / 2;
            vector[2 * i - 1] += ((s.xz - a.xz) * x + (s.zz - a.zz) * z) / 2;
        }
        for (int i = 0; i < slabs.length; i++) {
            double x = vector[2 * i];
            double z = vector[2 * i + 1];
            if (i > 0) {
                Block s = slabs[i - 1].even;
                Block a = slabs[i - 1].odd;
                x -= ((s.xx - a.xx) * vector[2 * i - 2] - (s.xz - a.xz) * vector[2 * i - 1]) / 2;
                z -= ((s.xz - a.xz) * vector[2 * i - 2] - (s.zz - a.zz) * vector[2 * i - 1]) / 2;
            }
            vector[2 * i] = inversePivots[i].timesX(x, z);
            vector[2 * i + 1] = inversePivots[i].timesZ(x, z);
        }
    }
}
