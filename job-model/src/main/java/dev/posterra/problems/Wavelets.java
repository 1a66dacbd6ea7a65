package dev.posterra.problems;

import dev.posterra.acoustic.Wavelet;
import dev.posterra.documents.Node;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a problem's {@code wavelet}. */
final class Wavelets {
    private static final int MOST_SAMPLES = 100_000;

    private Wavelets() {}

    static Optional<Wavelet> read(Node wavelet, Datasets datasets) {
        if (!wavelet.expectObject("a type and its settings, such as {\"type\": \"ricker\", \"frequency\": 10}")) {
            return Optional.empty();
        }
        return wavelet.at("type").choice(List.of("ricker", "ormsby", "sampled")).flatMap(type -> {
            Optional<Wavelet> read = switch (type) {
                case "ricker" -> readRicker(wavelet);
                case "ormsby" -> readOrmsby(wavelet);
                default -> readSampled(wavelet, datasets);
            };
            wavelet.rejectUnknown();
            return read;
        });
    }

    private static Optional<Wavelet> readRicker(Node wavelet) {
        double frequency = wavelet.at("frequency")
                .number(value -> value >= 1e-6 && value <= 1e9, "a frequency in hertz, from 1e-6 to 1e9");
        double delay = wavelet.at("delay")
                .orDefault(frequency > 0 ? 1.5 / frequency : 1)
                .number();
        return wavelet.isValid() ? Optional.of(new Wavelet.Ricker(frequency, delay)) : Optional.empty();
    }

    private static Optional<Wavelet> readOrmsby(Node wavelet) {
        Node list = wavelet.at("frequencies");
        double[] f = list.numbers();
        boolean usable = list.isValid()
                && list.expect(
                        f.length == 4 && f[0] >= 0 && f[0] < f[1] && f[1] <= f[2] && f[2] < f[3] && f[3] <= 1e9,
                        "the four corners of the spectrum in hertz, ascending");
        // The narrower flank sets how long the pulse rings.
        double delay = wavelet.at("delay")
                .orDefault(usable ? 1 / Math.min(f[1] - f[0], f[3] - f[2]) : 1)
                .positive();
        return wavelet.isValid() ? Optional.of(new Wavelet.Ormsby(f[0], f[1], f[2], f[3], delay)) : Optional.empty();
    }

    private static Optional<Wavelet> readSampled(Node wavelet, Datasets datasets) {
        double start = wavelet.at("start").orDefault(0).number();
        double step = wavelet.at("step").number(value -> value >= 1e-12, "the seconds between its samples");
        Node list = wavelet.at("values");
        double[] values = list.json().isObject() ? ofDataset(list, datasets) : list.numbers();
        if (list.isValid()
                && (values.length > MOST_SAMPLES
                        || !Arrays.stream(values).allMatch(Double::isFinite)
                        || Arrays.stream(values).allMatch(value -> value == 0))) {
            list.error("Give up to " + MOST_SAMPLES
                    + " numbers, not all zero: a list, or a dataset of values or of one trace.");
        }
        return wavelet.isValid() ? Optional.of(new Wavelet.Sampled(start, step, values)) : Optional.empty();
    }

    private static double[] ofDataset(Node holder, Datasets datasets) {
        Optional<Table> table = datasets.read(holder);
        holder.rejectUnknown();
        Map<String, Table.Column> columns = table.map(Table::columns).orElse(Map.of());
        if (columns.get(Layout.TRACES.observed()) instanceof Table.Traces traces
                && table.orElseThrow().rowCount() == 1) {
            return traces.endToEnd(1);
        }
        return columns.get(Layout.VALUE) instanceof Table.Numbers numbers ? numbers.values() : new double[0];
    }
}
