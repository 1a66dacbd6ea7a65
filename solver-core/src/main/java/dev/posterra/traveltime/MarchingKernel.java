package dev.posterra.traveltime;

import java.util.Arrays;
import java.util.List;

/**
 * The plain twin: fast marching in double precision, one shot at a time. Nodes are settled in order of time until
 * every receiver is reached, and the adjoint walks that order backwards.
 *
 * <p>It solves the same discrete equations as {@link SweepingKernel} by another algorithm, several times slower. It
 * keeps nothing per source, so it suits a single solve on a fine mesh.
 */
record MarchingKernel(Mesh mesh, List<List<Shot>> groups) implements EikonalKernel {
    static MarchingKernel of(Mesh mesh, List<Shot> shots) {
        return new MarchingKernel(mesh, shots.stream().map(List::of).toList());
    }

    @Override
    public Workspace newWorkspace() {
        return new March(mesh, groups);
    }

    private static final class March implements Workspace {
        private final Mesh mesh;
        private final List<List<Shot>> groups;
        private final SourceFactor sourceFactor;
        private final NodeHeap front;
        /** Settled times; FAR elsewhere. */
        private final double[] time;
        /** |D d| where it has been needed; NaN elsewhere. */
        private final double[] factor;

        private final double[] adjoint;
        private final int[] settled;
        private final boolean[] given;
        private final boolean[] awaited;
        private int settledCount;
        private Shot shot;

        March(Mesh mesh, List<List<Shot>> groups) {
            this.mesh = mesh;
            this.groups = groups;
            sourceFactor = new SourceFactor(mesh);
            front = new NodeHeap(mesh.size());
            time = new double[mesh.size()];
            factor = new double[mesh.size()];
            adjoint = new double[mesh.size()];
            settled = new int[mesh.size()];
            given = new boolean[mesh.size()];
            awaited = new boolean[mesh.size()];
            shot = groups.get(0).get(0);
        }

        @Override
        public void solve(int group, double[] slowness, double[] times) {
            shot = groups.get(group).get(0);
            int awaitedCount = start(slowness);
            while (awaitedCount > 0 && !front.isEmpty()) {
                double earliest = front.earliestTime();
                int node = front.removeEarliest();
                time[node] = earliest;
                settled[settledCount++] = node;
                awaitedCount -= awaited[node] ? 1 : 0;
                int row = node / mesh.columns;
                int column = node % mesh.columns;
                advance(row, column - 1, slowness);
                advance(row, column + 1, slowness);
                advance(row - 1, column, slowness);
                advance(row + 1, column, slowness);
            }
            for (int k = 0; k < shot.receivers.length; k++) {
                Shot.Receiver receiver = shot.receivers[k];
                times[k] = receiver.fromTimes().apply(time)
                        + receiver.fromSlowness().apply(slowness);
            }
        }

        /** Returns how many nodes the receivers read. */
        private int start(double[] slowness) {
            sourceFactor.moveTo(shot.source);
            Arrays.fill(time, Upwind.FAR);
            Arrays.fill(factor, Double.NaN);
            Arrays.fill(given, false);
            Arrays.fill(awaited, false);
            front.clear();
            settledCount = 0;
            for (int k = 0; k < shot.startNodes.length; k++) {
                given[shot.startNodes[k]] = true;
                front.offer(shot.startNodes[k], shot.startTimes[k].apply(slowness));
            }
            int awaitedCount = 0;
            for (Shot.Receiver receiver : shot.receivers) {
                for (int node : receiver.fromTimes().nodes()) {
                    awaitedCount += awaited[node] ? 0 : 1;
                    awaited[node] = true;
                }
            }
            return awaitedCount;
        }

        private void advance(int row, int column, double[] slowness) {
            int node = row * mesh.columns + column;
            if (!inside(row, column) || given[node] || time[node] < Upwind.FAR || row < mesh.firstSolved[column]) {
                return;
            }
            if (Double.isNaN(factor[node])) {
                factor[node] = sourceFactor.at(row, column);
            }
            double a = Math.min(offer(row, column, 0, -1), offer(row, column, 0, 1));
            double b = Math.min(offer(row, column, -1, 0), offer(row, column, 1, 0));
            double perLength = Upwind.REACH * factor[node] * slowness[node];
            front.offer(node, Upwind.arrival(a, perLength * mesh.columnSpacing[row], b, perLength * mesh.rowSpacing));
        }

        @Override
        public void pullBack(double[] weights, double[] slowness, double[] gradient) {
            Arrays.fill(adjoint, 0);
            for (int k = 0; k < shot.receivers.length; k++) {
                shot.receivers[k].fromTimes().spread(weights[k], adjoint);
                shot.receivers[k].fromSlowness().spread(weights[k], gradient);
            }
            for (int k = settledCount - 1; k >= 0; k--) {
                int node = settled[k];
                if (!given[node] && adjoint[node] != 0) {
                    gradient[node] += passBack(node, slowness[node]);
                }
            }
            for (int k = 0; k < shot.startNodes.length; k++) {
                shot.startTimes[k].spread(adjoint[shot.startNodes[k]], gradient);
            }
        }

        /** With α = (T − a)/h_x² and β = (T − b)/h_y², (α + β) dT = α da + β db + (REACH · |D d|)² s ds. */
        private double passBack(int node, double slowness) {
            int row = node / mesh.columns;
            int column = node % mesh.columns;
            int right = offer(row, column, 0, -1) <= offer(row, column, 0, 1) ? -1 : 1;
            int down = offer(row, column, -1, 0) <= offer(row, column, 1, 0) ? -1 : 1;
            double alpha = Math.max(time[node] - offer(row, column, 0, right), 0) / square(mesh.columnSpacing[row]);
            double beta = Math.max(time[node] - offer(row, column, down, 0), 0) / square(mesh.rowSpacing);
            double share = adjoint[node] / (alpha + beta);
            passToSide(row, column, 0, right, alpha * share);
            passToSide(row, column, down, 0, beta * share);
            return share * square(Upwind.REACH * factor[node]) * slowness;
        }

        private void passToSide(int row, int column, int down, int right, double amount) {
            if (amount == 0) {
                return;
            }
            int near = (row + down) * mesh.columns + column + right;
            adjoint[near] += amount;
            if (time[near] > timeAt(row + 2 * down, column + 2 * right)) {
                adjoint[near] += amount / 3;
                adjoint[near + down * mesh.columns + right] -= amount / 3;
            }
        }

        private double offer(int row, int column, int down, int right) {
            return Upwind.offer(timeAt(row + down, column + right), timeAt(row + 2 * down, column + 2 * right));
        }

        private double timeAt(int row, int column) {
            return inside(row, column) ? time[row * mesh.columns + column] : Upwind.FAR;
        }

        private boolean inside(int row, int column) {
            return row >= 0 && row < mesh.rows && column >= 0 && column < mesh.columns;
        }

        private static double square(double value) {
            return value * value;
        }
    }
}
