package dev.posterra.diagnostics;

import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.physics.Field;
import dev.posterra.posterior.SampleSummary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The {@link Mixing} of an ensemble's chains over its values: the worst of each figure, and the median bulk ESS. Of a
 * large model, evenly spaced values stand for all.
 *
 * @param worstPlace where in the model R̂ is largest
 * @param valueCount how many values were looked at
 */
public record ChainQuality(
        double rHat,
        double bulkEss,
        double tailEss,
        double medianEss,
        double stdError,
        int worstPlace,
        int valueCount) {
    /** The worst of many figures lies further out by chance, so beyond this the limits are wider. */
    private static final int FEW = 64;

    private static final int MOST_NUMBERS = 1 << 21;
    /** Longer chains are thinned, which can only understate the ESS. */
    private static final int MOST_LENGTH = 8000;

    /** Nothing, if the chains are too short. Looks at those of the places that vary. */
    public static Optional<ChainQuality> measure(Ensemble ensemble, IntStream places) {
        SampleTable table = ensemble.table();
        int chains = table.chains();
        int stride = ceilDiv(table.count() / chains, MOST_LENGTH);
        int length = table.count() / chains / stride;
        int[] varying =
                places.filter(place -> ensemble.summary().std()[place] > 0).toArray();
        if (length < Mixing.LEAST_LENGTH || varying.length == 0) {
            return Optional.empty();
        }
        int count = Math.min(varying.length, Math.max(1, MOST_NUMBERS / (chains * length)));
        int[] watched = IntStream.range(0, count)
                .map(k -> varying[(int) (((k + 1L) * varying.length - 1) / count)])
                .toArray();
        double[][] columns = new double[count][chains * length];
        SampleTable.Reader reader = table.reader();
        for (int k = 0; k < chains * length; k++) {
            for (int column = 0; column < count; column++) {
                columns[column][k] = reader.value((long) (k / chains) * stride * chains + k % chains, watched[column]);
            }
        }
        Mixing.Meter meter = new Mixing.Meter(chains, length);
        List<Mixing> all = Arrays.stream(columns).map(meter::measure).toList();
        return IntStream.range(0, count)
                .filter(k -> !Double.isNaN(all.get(k).rHat()))
                .boxed()
                .max(Comparator.comparingDouble(k -> all.get(k).rHat()))
                .map(worst -> {
                    double[] bulk = sorted(all, Mixing::bulkEss);
                    return new ChainQuality(
                            all.get(worst).rHat(),
                            bulk[0],
                            sorted(all, Mixing::tailEss)[0],
                            SampleSummary.quantile(bulk, 0.5),
                            SampleSummary.quantile(sorted(all, Mixing::stdError), 1),
                            watched[worst],
                            count);
                });
    }

    /** Over the fields that pass a test. */
    public static Optional<ChainQuality> measure(Ensemble ensemble, Predicate<Field> chained) {
        List<Field> fields = ensemble.fields();
        return measure(
                ensemble,
                fields.stream()
                        .filter(chained)
                        .flatMapToInt(field ->
                                IntStream.range(field.offsetIn(fields), field.offsetIn(fields) + field.size())));
    }

    /** Over the prior's parameters. */
    public static Optional<ChainQuality> measure(Ensemble ensemble) {
        return measure(ensemble, IntStream.range(0, ensemble.prior().modelSize()));
    }

    public double mostRHat() {
        return valueCount <= FEW ? 1.01 : 1.05;
    }

    public double leastEss() {
        return valueCount <= FEW ? 400 : 100;
    }

    public boolean chainsAgree() {
        return rHat <= mostRHat();
    }

    public boolean hasEnoughSamples() {
        return Math.min(bulkEss, tailEss) >= leastEss();
    }

    private static double[] sorted(List<Mixing> all, ToDoubleFunction<Mixing> figure) {
        return all.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    private static int ceilDiv(int count, int size) {
        return (count + size - 1) / size;
    }
}
