package dev.posterra.traveltime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * The tuned kernel: fast sweeping in single precision, with one source in each vector lane.
 *
 * <p>It keeps a table of {@link SourceFactor} for every source, which pays when many models are solved.
 */
final class SweepingKernel implements EikonalKernel {
    /** In the table of factors: this node's time is given, not solved for. Only its sign is read. */
    private static final float GIVEN = -1;

    final Mesh mesh;
    final LaneLayout layout;
    /** By row: h_x / h_y. */
    final float[] aspect;
    /** By row: h_y² / (h_x² + h_y²). */
    final float[] shareOfX;

    private final List<List<Shot>> groups = new ArrayList<>();
    /** By group: REACH · h_y · |D d| at each node and lane. */
    private final float[][] factors;

    private final BooleanSupplier abandoned;

    SweepingKernel(Mesh mesh, List<Shot> shots, int lanes, BooleanSupplier abandoned) {
        this.mesh = mesh;
        this.abandoned = abandoned;
        layout = new LaneLayout(mesh, lanes);
        aspect = new float[mesh.rows];
        shareOfX = new float[mesh.rows];
        for (int row = 0; row < mesh.rows; row++) {
            double ratio = mesh.columnSpacing[row] / mesh.rowSpacing;
            aspect[row] = (float) ratio;
            shareOfX[row] = (float) (1 / (1 + ratio * ratio));
        }
        // The sources left over from whole vectors are those of shortest reach, so that their vector costs little.
        List<Shot> byReach =
                shots.stream().sorted(Comparator.comparingDouble(Shot::reach)).toList();
        int leftOver = shots.size() % lanes;
        if (leftOver > 0) {
            cluster(byReach.subList(0, leftOver), 1);
        }
        if (shots.size() >= lanes) {
            cluster(byReach.subList(leftOver, shots.size()), shots.size() / lanes);
        }
        // The dearest part goes first, so that threads finish together.
        groups.sort(Comparator.comparingDouble(
                group -> -group.stream().mapToDouble(Shot::reach).sum()));
        factors = new float[groups.size()][];
    }

    Frontier newFrontier() {
        return new Frontier(mesh, layout, this::checkWanted);
    }

    private void checkWanted() {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Made on first use, so that threads share the work and it can be abandoned. */
    private float[] factorsOf(int group) {
        synchronized (groups.get(group)) {
            float[] table = factors[group];
            if (table == null) {
                table = tabulate(groups.get(group));
                factors[group] = table;
            }
            return table;
        }
    }

    /** Neighbouring sources share a vector: their waves run the same way and settle in the same sweeps. */
    private void cluster(List<Shot> shots, int groupCount) {
        if (groupCount == 1) {
            groups.add(List.copyOf(shots));
            return;
        }
        ToDoubleFunction<Shot> north = shot -> shot.row * mesh.rowSpacing;
        ToDoubleFunction<Shot> east = shot -> shot.column * mesh.columnSpacing[mesh.rows / 2];
        List<Shot> sorted = new ArrayList<>(shots);
        sorted.sort(Comparator.comparingDouble(extent(shots, north) >= extent(shots, east) ? north : east));
        int half = groupCount / 2;
        int cut = (int) ((long) shots.size() * half / groupCount);
        cluster(sorted.subList(0, cut), half);
        cluster(sorted.subList(cut, sorted.size()), groupCount - half);
    }

    private static double extent(List<Shot> shots, ToDoubleFunction<Shot> coordinate) {
        DoubleSummaryStatistics range = shots.stream().mapToDouble(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private float[] tabulate(List<Shot> group) {
        float[] table = new float[layout.length];
        Arrays.fill(table, GIVEN);
        SourceFactor factor = new SourceFactor(mesh);
        for (int lane = 0; lane < group.size(); lane++) {
            checkWanted();
            factor.moveTo(group.get(lane).source);
            for (int node = 0; node < mesh.size(); node++) {
                int row = node / mesh.columns;
                int column = node % mesh.columns;
                // The air is given the horizon as its time, like the border.
                if (row >= mesh.firstSolved[column]) {
                    table[layout.offset(row, column) + lane] =
                            (float) (Upwind.REACH * mesh.rowSpacing * factor.at(row, column));
                }
            }
            for (int node : group.get(lane).startNodes) {
                table[layout.offset(node) + lane] = GIVEN;
            }
        }
        return table;
    }

    @Override
    public List<List<Shot>> groups() {
        return groups;
    }

    @Override
    public Workspace newWorkspace() {
        TimeSweep forward = new TimeSweep(this);
        AdjointSweep adjoint = new AdjointSweep(this, forward);
        return new Workspace() {
            @Override
            public void solve(int group, double[] slowness, double[] times) {
                forward.solve(groups.get(group), factorsOf(group), slowness, times);
            }

            @Override
            public void pullBack(double[] weights, double[] slowness, double[] gradient) {
                adjoint.pullBack(weights, gradient);
            }
        };
    }
}
