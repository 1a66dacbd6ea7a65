package dev.posterra.sounding;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * min |b − A x| over x ≥ 0, by Lawson and Hanson's active set. Every step factorises afresh, which suits only a few
 * rows.
 */
final class NonNegativeFit {
    /** A column at a smaller cosine to the residual adds nothing but rounding. */
    private static final double LEAST_COSINE = 1e-9;

    private final RealVector target;
    private final List<RealVector> active = new ArrayList<>();
    private final List<Double> amounts = new ArrayList<>();

    private NonNegativeFit(RealVector target) {
        this.target = target;
    }

    /** The least b − A x, for columns of unit length. */
    static RealVector residual(List<RealVector> columns, RealVector target) {
        NonNegativeFit fit = new NonNegativeFit(target);
        RealVector residual = target;
        while (fit.active.size() < target.getDimension()) {
            RealVector steepest = null;
            double slope = LEAST_COSINE * residual.getNorm();
            for (RealVector column : columns) {
                double along = column.dotProduct(residual);
                if (along > slope) {
                    slope = along;
                    steepest = column;
                }
            }
            if (steepest == null) {
                break;
            }
            RealVector next = fit.admit(steepest);
            if (!(next.getNorm() < residual.getNorm())) {
                break;
            }
            residual = next;
        }
        return residual;
    }

    /** Moves towards the free least-squares fit, dropping each column that reaches zero on the way. */
    private RealVector admit(RealVector column) {
        active.add(column);
        amounts.add(0.0);
        while (!active.isEmpty()) {
            RealMatrix matrix = MatrixUtils.createRealMatrix(target.getDimension(), active.size());
            for (int k = 0; k < active.size(); k++) {
                matrix.setColumnVector(k, active.get(k));
            }
            DecompositionSolver solver = new QRDecomposition(matrix).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            RealVector free = solver.solve(target);
            double step = 1;
            int blocking = -1;
            for (int k = 0; k < active.size(); k++) {
                double reach = amounts.get(k) / (amounts.get(k) - free.getEntry(k));
                if (free.getEntry(k) < 0 && reach <= step) {
                    step = reach;
                    blocking = k;
                }
            }
            for (int k = 0; k < active.size(); k++) {
                amounts.set(k, Math.max(0, amounts.get(k) + step * (free.getEntry(k) - amounts.get(k))));
            }
            if (blocking < 0) {
                return target.subtract(matrix.operate(free));
            }
            active.remove(blocking);
            amounts.remove(blocking);
        }
        return target;
    }
}
