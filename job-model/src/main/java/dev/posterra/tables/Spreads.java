package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Turns the ways in which a field sheet places its electrodes into AB/2 and MN/2, or four positions. */
final class Spreads {
    /** MN/2 over AB/2 where MN is taken as vanishing. It changes ρa by about its square. */
    private static final double IDEAL = 1e-3;

    private Spreads() {}

    /** Beside no M, a is Wenner's spacing and n a multiple of it. */
    static Header settle(Header given) {
        Header header = given.has("ab2") ? given.without("ab") : given;
        header = header.has("mn2") ? header.without("mn") : header;
        if (header.has("ab2") || header.has("ab")) {
            return header.without("spacing", "separation", "electrodeA", "electrodeB", "electrodeM", "electrodeN");
        }
        header = header.without("mn", "mn2");
        if (header.has("electrodeA") && header.has("electrodeM")) {
            return header.without("spacing", "separation");
        }
        return header.without("electrodeB", "electrodeM")
                .rename("electrodeA", "spacing")
                .rename("electrodeN", "separation");
    }

    static void derive(Sheet sheet, Optional<double[]> resistance) {
        if (sheet.has("spacing")) {
            fromSpacing(sheet);
        }
        if (sheet.has("electrodeA")) {
            return;
        }
        if (sheet.has("ab")) {
            double share = isFull(sheet, resistance) ? 0.5 : 1;
            scale(sheet, "ab", share);
            if (sheet.has("mn")) {
                scale(sheet, "mn", share);
            }
        }
        if (sheet.has("mn")) {
            // Beside AB/2, a plain MN is the whole of it.
            boolean half = sheet.intake.is(UploadOption.SPACING, "half");
            scale(sheet, "mn", half ? 1 : 0.5);
            if (!sheet.intake.has(UploadOption.SPACING)) {
                sheet.intake.warn("MN was halved to give MN/2. If the column already is MN/2, give spacing=half.");
            }
        }
        if (!sheet.has("mn2")) {
            addMn2(sheet, resistance.isPresent() && !sheet.has("apparentResistivity"));
        }
    }

    private static void scale(Sheet sheet, String name, double share) {
        double[] values = sheet.take(name);
        sheet.put(name + "2", row -> share * values[row]);
    }

    /** Sheets often write AB and MN for their halves. A stated K, or ρa with V and I, tells which. */
    private static boolean isFull(Sheet sheet, Optional<double[]> resistance) {
        if (sheet.intake.has(UploadOption.SPACING)) {
            return sheet.intake.is(UploadOption.SPACING, "full");
        }
        double stated = sheet.has("geometricFactor")
                ? sheet.numbers("geometricFactor")[0]
                : resistance
                        .filter(any -> sheet.has("apparentResistivity"))
                        .map(ohms -> sheet.numbers("apparentResistivity")[0] / ohms[0])
                        .orElse(Double.NaN);
        double ratio =
                sheet.has("mn") ? stated / symmetric(sheet.numbers("ab")[0], sheet.numbers("mn")[0]) : Double.NaN;
        boolean full = Math.abs(2 * ratio - 1) < 0.05;
        if (!full && !(Math.abs(ratio - 1) < 0.05)) {
            throw Intake.refusal(
                    UploadOption.SPACING,
                    "Line " + Math.max(1, sheet.header.line())
                            + ": sheets write AB and MN both for the whole distances and"
                            + " for AB/2 and MN/2. Give spacing=full or spacing=half.");
        }
        sheet.intake.warn("AB and MN were taken as the " + (full ? "whole distances" : "halves AB/2 and MN/2")
                + ", since that gives the sheet's own K.");
        return full;
    }

    private static void addMn2(Sheet sheet, boolean needsFactor) {
        double[] ab2 = sheet.numbers("ab2");
        Optional<Double> given = sheet.intake.number(UploadOption.MN2);
        if (given.isPresent()) {
            sheet.put("mn2", row -> given.get());
        } else if (sheet.intake.is(UploadOption.ARRAY, "wenner")) {
            sheet.put("mn2", row -> ab2[row] / 3);
        } else if (sheet.has("geometricFactor")) {
            // The root of K = π (L² − b²) / 2b.
            double[] factors = sheet.positive("geometricFactor");
            sheet.put(
                    "mn2",
                    row -> ab2[row]
                            * ab2[row]
                            / (factors[row] / Math.PI + Math.hypot(factors[row] / Math.PI, ab2[row])));
            sheet.intake.warn("MN/2 was found from AB/2 and K.");
        } else if (!needsFactor && sheet.intake.is(UploadOption.ARRAY, "schlumberger")) {
            sheet.put("mn2", row -> IDEAL * ab2[row]);
            sheet.intake.warn("MN/2 was set to a thousandth of AB/2, for an ideal Schlumberger array.");
        } else {
            throw Intake.refusal(
                    UploadOption.MN2,
                    "The file has no MN/2. Give mn2= in metres if it never changed, or array=wenner"
                            + (needsFactor ? "." : ", or array=schlumberger for a very short MN."));
        }
    }

    private static void fromSpacing(Sheet sheet) {
        double[] a = sheet.positive("spacing");
        sheet.remove("spacing");
        Optional<String> array = sheet.intake.text(UploadOption.ARRAY);
        boolean hasN = sheet.has("separation");
        double[] n = hasN
                ? sheet.take("separation")
                : DoubleStream.generate(() -> 1).limit(a.length).toArray();
        boolean namedA = Heading.bare(
                        requireNonNull(sheet.headings.get("spacing")).text().replaceFirst("[(\\[_/].*", ""))
                .matches("a|aspacing|spacinga|wenner.*");
        if (array.isEmpty() && (hasN || !namedA)) {
            throw Intake.refusal(
                    UploadOption.ARRAY,
                    hasN
                            ? "Several arrays have an a and an n. Give array=dipole-dipole, or array=schlumberger for Wenner-Schlumberger."
                            : "The spacing may be Wenner's a or Schlumberger's AB/2. Give array=wenner or array=schlumberger.");
        }
        if (array.equals(Optional.of("dipole-dipole"))) {
            sheet.put("electrodeA", row -> a[row]);
            sheet.put("electrodeB", row -> 0);
            sheet.put("electrodeM", row -> (n[row] + 1) * a[row]);
            sheet.put("electrodeN", row -> (n[row] + 2) * a[row]);
        } else if (!hasN && array.equals(Optional.of("schlumberger"))) {
            sheet.put("ab2", row -> a[row]);
        } else {
            sheet.put("ab2", row -> (n[row] + 0.5) * a[row]);
            sheet.put("mn2", row -> a[row] / 2);
            sheet.intake.warn(
                    hasN
                            ? "AB/2 is (n + ½) a and MN/2 is a/2."
                            : "a was taken as a Wenner array's spacing: AB/2 is 1.5 a and MN/2 is a/2.");
        }
    }

    /** K = 2π / (1/AM − 1/AN − 1/BM + 1/BN), in which a remote electrode has no terms. */
    static double[] factors(Sheet sheet) {
        double[] factors = new double[sheet.rowCount()];
        Arrays.setAll(
                factors,
                row -> sheet.has("ab2")
                        ? symmetric(sheet.numbers("ab2")[row], sheet.numbers("mn2")[row])
                        : 2
                                * Math.PI
                                / (inverse(sheet, row, "A", "M")
                                        - inverse(sheet, row, "A", "N")
                                        - inverse(sheet, row, "B", "M")
                                        + inverse(sheet, row, "B", "N")));
        return factors;
    }

    private static double symmetric(double ab2, double mn2) {
        return Math.PI * (ab2 * ab2 - mn2 * mn2) / (2 * mn2);
    }

    private static double inverse(Sheet sheet, int row, String from, String to) {
        double distance = sheet.has("electrode" + from) && sheet.has("electrode" + to)
                ? sheet.numbers("electrode" + from)[row] - sheet.numbers("electrode" + to)[row]
                : Double.NaN;
        return Double.isNaN(distance) ? 0 : 1 / Math.abs(distance);
    }
}
