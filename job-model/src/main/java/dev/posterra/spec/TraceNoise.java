package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.problems.DataRows;
import dev.posterra.problems.Recording;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The likelihood of traces, whose errors have one size along each. */
final class TraceNoise {
    private static final String TRACE = Layout.TRACES.observed();

    private TraceNoise() {}

    static Optional<Noise> read(NoiseSpec spec, DataRows data, Recording recording) {
        Table.Traces traces = data.table().traces(TRACE);
        int length = traces.length();
        double[] observed = traces.endToEnd(data.table().rowCount());
        double[] peaks = peaks(observed, length);
        double[] counts = recording.independentData();
        double[] trace = new double[length];
        for (int row = 0; row < peaks.length; row++) {
            if (!Double.isFinite(peaks[row])) {
                data.error("Trace " + (row + 1) + " has a sample that is not a number in single precision.");
                return Optional.empty();
            }
            counts[row] = peaks[row] == 0 && recording.mutesZeroTraces() ? 0 : counts[row];
            System.arraycopy(observed, row * length, trace, 0, length);
            recording.process(row, trace);
            System.arraycopy(trace, 0, observed, row * length, length);
        }
        if (Arrays.stream(counts).sum() == 0) {
            data.error("Every trace is muted, so there is nothing to fit.");
            return Optional.empty();
        }
        double[] live = IntStream.range(0, peaks.length)
                .filter(row -> counts[row] > 0)
                .mapToDouble(row -> peaks[row])
                .toArray();
        return spec.sigmas(data, sizes(spec, live, peaks.length)).map(sigma -> Noise.ofTraces(observed, sigma, counts));
    }

    static double[] peaks(double[] endToEnd, int length) {
        return IntStream.range(0, endToEnd.length / length)
                .mapToDouble(row -> Arrays.stream(endToEnd, row * length, (row + 1) * length)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** For each of so many traces, what a relative noise is a share of: the typical one of these peaks. */
    static double[] sizes(NoiseSpec spec, double[] peaks, int count) {
        double[] sorted = Arrays.stream(peaks).filter(peak -> peak > 0).sorted().toArray();
        double typical = spec.isOfMeanPeak() || sorted.length == 0
                ? Arrays.stream(sorted).average().orElse(0)
                : SampleSummary.quantile(sorted, 0.5);
        double[] sizes = new double[count];
        Arrays.fill(sizes, typical);
        return sizes;
    }

    static List<String> warnings(Table data, Noise noise, Recording recording) {
        int length = recording.time().count();
        long zeros = IntStream.range(0, data.rowCount())
                .filter(row -> noise.uses(row)
                        && IntStream.range(row * length, (row + 1) * length)
                                .allMatch(datum -> noise.observed(datum) == 0))
                .count();
        return zeros == 0
                ? List.of()
                : List.of(
                        zeros + " of " + data.rowCount()
                                + " traces are all zeros, and are fitted as silence. If they are dead, set /problem/mute/zeroTraces to true.");
    }
}
