package dev.posterra.tables;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A unit that a file may use.
 *
 * @param size in SI units
 */
record Unit(String symbol, Dimension dimension, double size) {
    enum Dimension {
        LENGTH,
        TIME,
        FREQUENCY,
        VELOCITY,
        SLOWNESS,
        ANGLE,
        RESISTIVITY,
        RESISTANCE,
        VOLTAGE,
        CURRENT,
        SHARE,
        NONE
    }

    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_.·⋅*^()\\[\\]{}]|-(?!1)");
    private static final Pattern MEGA = Pattern.compile("\\W*M(Hz|Ω|[Oo]hm)");
    private static final Map<String, Unit> BY_SPELLING = new LinkedHashMap<>();

    // Tables hold each dimension in its first unit.
    static {
        add(Dimension.LENGTH, 1, "m meter meters metre metres metros");
        add(Dimension.LENGTH, 1e3, "km kilometer kilometers kilometre kilometres");
        add(Dimension.LENGTH, 1e-2, "cm");
        add(Dimension.LENGTH, 1e-3, "mm");
        add(Dimension.LENGTH, 0.3048, "ft feet foot");
        add(Dimension.TIME, 1, "s sec secs second seconds");
        add(Dimension.TIME, 1e-3, "ms msec millisecond milliseconds");
        add(Dimension.TIME, 1e-6, "us usec microseconds");
        add(Dimension.TIME, 1e-9, "ns nsec nanoseconds");
        add(Dimension.FREQUENCY, 1, "Hz 1/s s-1 hertz");
        add(Dimension.FREQUENCY, 1e3, "kHz");
        add(Dimension.FREQUENCY, 1e-3, "mHz");
        add(Dimension.FREQUENCY, 1 / (2 * Math.PI), "rad/s");
        add(Dimension.VELOCITY, 1, "m/s m/sec ms-1 mps");
        add(Dimension.VELOCITY, 1e3, "km/s km/sec kms-1 kms kmps");
        add(Dimension.VELOCITY, 1e3, "m/ms");
        add(Dimension.VELOCITY, 0.3048, "ft/s ft/sec fps");
        add(Dimension.VELOCITY, 1e-2, "cm/s");
        add(Dimension.VELOCITY, 1e9, "m/ns");
        add(Dimension.SLOWNESS, 1, "s/m sec/m sm-1");
        add(Dimension.SLOWNESS, 1e-3, "s/km sec/km skm-1");
        add(Dimension.SLOWNESS, 1e-3, "ms/m");
        add(Dimension.SLOWNESS, 1e-6, "us/m");
        add(Dimension.SLOWNESS, 1e-6 / 0.3048, "us/ft");
        add(Dimension.ANGLE, 1, "° deg degree degrees °n °e degn dege degreesnorth degreeseast dd");
        add(Dimension.ANGLE, -1, "°S °w degs degw");
        add(Dimension.ANGLE, 180 / Math.PI, "rad radians");
        add(Dimension.RESISTIVITY, 1, "Ω·m ohm-m ohmsm ohmmeter ohmmeters ohmmetre ohmmetres ohmxm ohm/m");
        add(Dimension.RESISTIVITY, 1e3, "kΩ·m kohm-m");
        add(Dimension.RESISTIVITY, 1e-2, "Ω·cm ohm-cm");
        add(Dimension.RESISTIVITY, 0.3048, "Ω·ft ohm-ft ohm-feet");
        add(Dimension.RESISTANCE, 1, "Ω ohms mv/ma v/a");
        add(Dimension.RESISTANCE, 1e3, "kΩ");
        add(Dimension.RESISTANCE, 1e-3, "mΩ");
        add(Dimension.VOLTAGE, 1e-3, "mV");
        add(Dimension.VOLTAGE, 1, "V volt volts");
        add(Dimension.VOLTAGE, 1e-6, "uV");
        add(Dimension.CURRENT, 1e-3, "mA");
        add(Dimension.CURRENT, 1, "A amp amps");
        add(Dimension.CURRENT, 1e-6, "uA");
        add(Dimension.SHARE, 1, "relative rel fraction");
        add(Dimension.SHARE, 1e-2, "% percent pct");
    }

    private static void add(Dimension dimension, double size, String spellings) {
        List<String> all = List.of(spellings.split(" ", -1));
        Unit unit = new Unit(all.get(0), dimension, size);
        for (String spelling : all) {
            BY_SPELLING.put(bare(spelling), unit);
            BY_SPELLING.put(bare(spelling.replace("-", "")), unit);
        }
    }

    private static String bare(String spelling) {
        String plain = Normalizer.normalize(spelling, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("ω", "ohm")
                .replace('μ', 'u')
                .replace('−', '-');
        return PUNCTUATION.matcher(plain).replaceAll("");
    }

    /** Letter case is ignored, so mega is not known: MHz would pass for mHz. */
    static Optional<Unit> find(String spelling) {
        return spelling.length() > 30 || MEGA.matcher(spelling).lookingAt()
                ? Optional.empty()
                : Optional.ofNullable(BY_SPELLING.get(bare(spelling)));
    }

    static Unit named(String symbol) {
        return find(symbol).orElseThrow();
    }

    /** The unit that tables hold a dimension in, given their unit of length. */
    static Unit of(Dimension dimension, String length) {
        return switch (dimension) {
            case LENGTH -> named(length);
            case VELOCITY -> named(length + "/s");
            case SLOWNESS -> named("s/" + length);
            default ->
                BY_SPELLING.values().stream()
                        .filter(unit -> unit.dimension == dimension)
                        .findFirst()
                        .orElseThrow();
        };
    }

    static List<String> symbols(Dimension dimension) {
        return BY_SPELLING.values().stream()
                .filter(unit -> unit.dimension == dimension)
                .map(Unit::symbol)
                .distinct()
                .toList();
    }

    /** Of m and km, the one that suits data in this unit. */
    String lengthUnit() {
        return symbol.contains("km") ? "km" : "m";
    }

    /** Divides by a whole number where it can, so that 4.55 ms is the double nearest 0.00455 s or next to it. */
    double convert(double value, Unit wanted) {
        double divisor = wanted.size / size;
        double whole = Math.rint(divisor);
        return whole > 1 && Math.abs(divisor / whole - 1) < 1e-12 ? value / whole : value * (size / wanted.size);
    }
}
