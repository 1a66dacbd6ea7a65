package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses one sounding of a field sheet, and finds or checks its apparent resistivities ρa = K·V/I. */
public final class Soundings {
    private static final String RHO = "apparentResistivity";
    private static final String K = "geometricFactor";

    /** More than the rounding of a field sheet explains. */
    private static final double TOLERANCE = 0.005;

    private Soundings() {}

    /** The columns of a dataset that are soundings side by side, of which none was chosen. */
    public static List<String> sideBySide(Table table) {
        boolean unchosen = !table.has(RHO) && (table.has("ab2") || table.has("electrodeA"));
        return table.columns().keySet().stream()
                .filter(name -> unchosen && table.columns().get(name) instanceof Table.Numbers)
                .filter(name -> Subject.SOUNDING.terms().stream()
                        .noneMatch(term -> term.name().equals(name)))
                .toList();
    }

    /** One of the {@link #sideBySide} soundings, without the rows that it does not reach. */
    public static Table choose(Table table, String name) {
        double[] values = table.numbers(name);
        return table.with(RHO, values).where(row -> !Double.isNaN(values[row]));
    }

    static Header settle(Header given, Intake intake) {
        Header header = Spreads.settle(given)
                .map(heading -> heading.name().equals("statedSigma")
                        ? heading.as(
                                heading.unit().isEmpty() || given.has(Layout.SIGMA)
                                        ? null
                                        : Subject.SOUNDING.term(Layout.SIGMA))
                        : heading);
        Optional<Heading> chosen = intake.text(UploadOption.SOUNDING)
                .flatMap(name -> header.headings().stream()
                        .filter(heading ->
                                heading.term() == null || heading.name().equals(RHO))
                        .filter(heading -> heading.text().equalsIgnoreCase(name.strip())
                                || heading.text().replaceFirst(" *[(\\[].*", "").equalsIgnoreCase(name.strip()))
                        .findFirst());
        if (chosen.isEmpty()) {
            return header;
        }
        if (header.headings().stream().filter(chosen.get()::equals).count() > 1) {
            throw header.refusal(
                    "two columns are named " + Text.quote(chosen.get().text()) + ". Choose one with columns=.");
        }
        return header.without("sounding")
                .map(heading -> heading.equals(chosen.get())
                        ? heading.as(Subject.SOUNDING.term(RHO))
                        : heading.name().equals(RHO) ? heading.as(null) : heading);
    }

    /** Whether a column that is not ours may be one of several soundings. */
    static boolean mayBeOne(Header header, Heading heading) {
        return header.subject() == Subject.SOUNDING
                && heading.term() == null
                && !header.has(RHO)
                && !header.has("resistance")
                && !(header.has("voltage") && header.has("current"))
                && Unit.find(heading.unit())
                        .map(Unit.named("ohm-m")::equals)
                        .orElse(heading.unit().isEmpty());
    }

    static void derive(Sheet sheet) {
        choose(sheet);
        Conversions.apply(sheet);
        Optional<double[]> resistance = resistance(sheet);
        Spreads.derive(sheet, resistance);
        double[] factors = Spreads.factors(sheet);
        if (sheet.has(K)) {
            double[] stated = sheet.numbers(K);
            warnOfMismatch(
                    sheet,
                    "K differs from that of the spacings",
                    stated,
                    row -> factors[row],
                    "The spacings were used.");
        }
        if (resistance.isPresent() && sheet.has(RHO)) {
            warnOfMismatch(
                    sheet,
                    "The stated resistivity differs from K·V/I",
                    sheet.numbers(RHO),
                    row -> factors[row] * resistance.get()[row],
                    "The stated values were kept; to use K·V/I instead, skip that column with columns=.");
        } else if (resistance.isPresent()) {
            sheet.put(RHO, row -> factors[row] * resistance.get()[row]);
            sheet.intake.warn("The apparent resistivity was computed as K·V/I, with K from the spacings in metres.");
            sheet.lengthUnit = "m";
        }
        if (sheet.has("ab2")) {
            Set<List<Double>> seen = new HashSet<>();
            BitSet repeats = new BitSet();
            for (int row = 0; row < Math.min(sheet.rowCount(), 100_000); row++) {
                repeats.set(row, !seen.add(List.of(sheet.numbers("ab2")[row], sheet.numbers("mn2")[row])));
            }
            sheet.warnOfRows(
                    repeats::get,
                    "Both spacings repeat an earlier row's",
                    row -> "",
                    "Each row counts as a measurement of one sounding; if there are several, split the file.");
        }
    }

    private static void choose(Sheet sheet) {
        Optional<String> name = sheet.intake.text(UploadOption.SOUNDING);
        List<String> beside = sheet.others.keySet().stream()
                .filter(other -> sheet.others.get(other) instanceof Table.Numbers)
                .toList();
        if (sheet.has("sounding")) {
            List<String> sites = new ArrayList<>(sheet.words("sounding"));
            // A sheet often names a site only in its first row.
            for (int row = 1; row < sites.size(); row++) {
                sites.set(row, sites.get(sites.get(row).isEmpty() ? row - 1 : row));
            }
            long count = sites.stream().distinct().limit(100_000).count();
            if (name.isPresent()) {
                sheet.keep(
                        UploadOption.SOUNDING,
                        row -> sites.get(row).equalsIgnoreCase(name.get().strip()),
                        () -> Sheet.quoted(sites.stream()));
            } else if (count > 1 && count < sites.size()) {
                // Where every row has its own, they number the readings.
                throw Intake.refusal(
                        UploadOption.SOUNDING,
                        "The rows are of several soundings: " + Sheet.quoted(sites.stream())
                                + ". Choose one with sounding=.");
            }
        } else if (name.isPresent()) {
            Heading chosen = sheet.headings.get(RHO);
            if (chosen == null
                    || !chosen.text()
                            .toLowerCase(Locale.ROOT)
                            .startsWith(name.get().strip().toLowerCase(Locale.ROOT))) {
                throw Intake.refusal(
                        UploadOption.SOUNDING,
                        "No column is named " + Text.quote(name.get()) + ". Besides those that are known, the file has "
                                + (sheet.others.isEmpty() ? "none" : Sheet.quoted(sheet.others.keySet().stream()))
                                + ".");
            }
            double[] values = sheet.numbers(RHO);
            sheet.others.clear();
            sheet.keep(UploadOption.SOUNDING, row -> !Double.isNaN(values[row]), () -> "no values in that column");
        }
        if (name.isEmpty() && !beside.isEmpty()) {
            sheet.intake.warn("No column is named as the apparent resistivity. If " + Sheet.quoted(beside.stream())
                    + " are soundings side by side, choose one with sounding=" + beside.get(0)
                    + ", here or in a job's data.");
        }
    }

    /** V/I, which is more exact than a stated resistance. */
    private static Optional<double[]> resistance(Sheet sheet) {
        if (!sheet.has("voltage") || !sheet.has("current")) {
            return Optional.of("resistance").filter(sheet::has).map(sheet::numbers);
        }
        long withUnit = Stream.of("voltage", "current")
                .filter(name -> !requireNonNull(sheet.headings.get(name)).unit().isEmpty())
                .count();
        if (withUnit == 1 && !sheet.has(RHO)) {
            throw sheet.header.refusal("only one of V and I has a unit. Give both with columns=, as in V (mV),I (mA).");
        }
        if (withUnit == 0 && !sheet.has(RHO)) {
            sheet.intake.warn("V and I have no units, and were taken to have the same prefix, such as mV and mA."
                    + " If they have not, give their units with columns=.");
        }
        double[] voltage = sheet.numbers("voltage");
        double[] current = sheet.has(RHO)
                ? sheet.numbers("current")
                : sheet.checked("current", value -> value != 0, "other than 0");
        return Optional.of(IntStream.range(0, voltage.length)
                .mapToDouble(row -> voltage[row] / current[row])
                .toArray());
    }

    private static void warnOfMismatch(
            Sheet sheet, String fault, double[] stated, IntToDoubleFunction computed, String consequence) {
        sheet.warnOfRows(
                row -> Math.abs(Math.abs(stated[row] / computed.applyAsDouble(row)) - 1) > TOLERANCE,
                fault,
                row -> ": " + Text.number(stated[row], 5) + " against " + Text.number(computed.applyAsDouble(row), 5),
                consequence);
    }
}
