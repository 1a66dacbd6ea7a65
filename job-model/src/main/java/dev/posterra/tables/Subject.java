package dev.posterra.tables;

import static dev.posterra.tables.Unit.Dimension.ANGLE;
import static dev.posterra.tables.Unit.Dimension.CURRENT;
import static dev.posterra.tables.Unit.Dimension.FREQUENCY;
import static dev.posterra.tables.Unit.Dimension.LENGTH;
import static dev.posterra.tables.Unit.Dimension.NONE;
import static dev.posterra.tables.Unit.Dimension.RESISTANCE;
import static dev.posterra.tables.Unit.Dimension.RESISTIVITY;
import static dev.posterra.tables.Unit.Dimension.SLOWNESS;
import static dev.posterra.tables.Unit.Dimension.TIME;
import static dev.posterra.tables.Unit.Dimension.VELOCITY;
import static dev.posterra.tables.Unit.Dimension.VOLTAGE;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a table is about, with the names that its field gives to columns. A name's meaning depends on the subject: V is
 * a voltage in a sounding and a velocity in a curve. A table is of the first subject that it has enough columns for.
 */
enum Subject {
    TRAVELTIME,
    SOUNDING,
    DISPERSION,
    VALUES,
    STATIONS;

    private static final String ERROR = "(sigma|sig|std|stdev|stddev|stdv|sd|standarddeviation|standarderror|stderr"
            + "|errors?|err|uncertainty|uncert|unc)";
    private static final String WAVE = "(rayleigh|love|wave|phase|group|grp|observed|obs|measured|mean|avg|average)*";
    private static final String SPEED =
            "(" + WAVE + "(velocity|veloc|velo|vel|speed|v|c)" + WAVE + "|u|vph|vg|vgr|vr|phvel)";
    private static final String SLOW = WAVE + "(slowness|slow|slo)" + WAVE;
    private static final String ARRIVAL = "((observed|obs|picked|phase|group)?(time|traveltimes?|ttime|tt|t|arrivaltime"
            + "|picktime|pick|firstbreaks?|firstarrivals?)(observed|obs)?)";
    private static final String RHO = "((apparent|appar|app|ap)(resistivity|resist|res|rho)"
            + "|(resistivity|resistivite|resistividad|rho|roh|ro)(apparente?|aparente|app|ap|a|s)?|res(app|a)|ra|pa)";

    private static final Map<Subject, List<Term>> TERMS = Stream.of(values())
            .collect(Collectors.toMap(
                    subject -> subject, subject -> subject.listTerms().toList()));

    /** A column that we know. Its spellings are in lower case, with only letters and digits. */
    record Term(String name, Unit.Dimension dimension, Pattern spellings) {
        boolean isSigma() {
            return name.equals(Layout.SIGMA) || name.endsWith("Sigma");
        }
    }

    List<Term> terms() {
        return requireNonNull(TERMS.get(this));
    }

    Term term(String name) {
        return terms().stream()
                .filter(term -> term.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Whether its few names may also be those of notes above the real table. */
    boolean isWeak() {
        return this == VALUES || this == STATIONS;
    }

    boolean accepts(Set<String> names) {
        Predicate<String> all = list -> names.containsAll(List.of(list.split(" ", -1)));
        Predicate<String> any = list -> Stream.of(list.split(" ", -1)).anyMatch(names::contains);
        return switch (this) {
            case TRAVELTIME -> all.test("sourceX receiverX") || all.test("sourceLat sourceLon receiverLat receiverLon");
            case SOUNDING ->
                names.contains("ab2")
                        || all.test("ab mn")
                        || all.test("electrodeA electrodeM")
                        || (any.test("ab spacing electrodeA")
                                && (any.test("apparentResistivity resistance") || all.test("voltage current")));
            case DISPERSION ->
                any.test("period frequency wavelength") && (any.test("velocity slowness") || all.test("wave kind"));
            case VALUES -> names.contains(Layout.VALUE);
            case STATIONS -> all.test("lat lon") || all.test("x y");
        };
    }

    private Stream<Term> listTerms() {
        return switch (this) {
            case TRAVELTIME ->
                Stream.of(
                                end(
                                        "source",
                                        "(source|src|sou|shot|s|tx|transmitter|event|evt?|from|(station|sta|st)1)",
                                        "[1a]"),
                                end(
                                        "receiver",
                                        "(receiver|recv|rec|rcv|r|rx|geophone|geo|g|station|sta?|to|(station|sta|st)2)",
                                        "[2b]"),
                                waves("per"),
                                Stream.of(of("time", TIME, ARRIVAL), sigmaOf("time", TIME, ARRIVAL)))
                        .flatMap(terms -> terms);
            case DISPERSION -> Stream.concat(waves("per|t"), Stream.of(of("wavelength", LENGTH, "lambda|λ|wl")));
            case SOUNDING ->
                Stream.of(
                        of("ab2", LENGTH, "(half|semi)ab|abhalf|abover2|l2|c1c22|oa|ao|ab2spacing|spacingab2"),
                        of("mn2", LENGTH, "(half|semi)mn|mnhalf|mnover2|p1p22|om|mn2spacing|spacingmn2"),
                        of("ab", LENGTH, "c1c2"),
                        of("mn", LENGTH, "p1p2"),
                        of("spacing", LENGTH, "(a|electrode|wenner)spacing|spacinga|wennera"),
                        of("separation", NONE, "nfactor"),
                        of("electrodeA", LENGTH, "a|xa|ax|c1"),
                        of("electrodeB", LENGTH, "b|xb|bx|c2"),
                        of("electrodeM", LENGTH, "m|xm|mx|p1"),
                        of("electrodeN", LENGTH, "n|xn|nx|p2"),
                        of("geometricFactor", LENGTH, "k|kfactor|factork|geom(etry|etrical)?factor"),
                        of("voltage", VOLTAGE, "v|u|dv|du|delta[uv]|vp|vmn|potential(difference)?"),
                        of("current", CURRENT, "i|in|iab"),
                        of("resistance", RESISTANCE, "r|res|d?[uv]i|rvi"),
                        of("apparentResistivity", RESISTIVITY, RHO + "|res"),
                        // An instrument's "error" or "deviation" is often in per cent, so those need their unit.
                        of(Layout.SIGMA, NONE, ERROR + RHO + "|" + RHO + ERROR + "|uncertainty"),
                        of(
                                "statedSigma",
                                NONE,
                                ERROR.replace("sigma|", "").replace("uncertainty|", "") + "|dev|deviation"),
                        of("sounding", NONE, "(sounding|site|station|ves|sev|location)(id|name|no|number)?"));
            case VALUES -> Stream.of(of(Layout.VALUE, NONE, "values"), of(Layout.SIGMA, NONE, ERROR));
            case STATIONS ->
                Stream.of(
                        of("lat", ANGLE, "latitude|stla"),
                        of("lon", ANGLE, "longitude|long|lng|stlo"),
                        of("x", LENGTH, "easting"),
                        of("y", LENGTH, "northing"));
        };
    }

    private static Stream<Term> waves(String period) {
        return Stream.of(
                of("wave", NONE, "wavetype|polari[sz]ation"),
                of("kind", NONE, "type|velocitytype|veltype"),
                of("mode", NONE, "mode(number|no|index)"),
                of("period", TIME, "periods|periode|" + period),
                of("frequency", FREQUENCY, "frequencies|frequence|frequenz|freqs?|frq|f"),
                of("velocity", VELOCITY, SPEED + "|pathvelocity"),
                of("slowness", SLOWNESS, SLOW),
                of(Layout.SIGMA, NONE, ERROR + "|d[cuv]"),
                sigmaOf("velocity", VELOCITY, SPEED),
                sigmaOf("slowness", SLOWNESS, SLOW));
    }

    private static Stream<Term> end(String name, String words, String suffix) {
        BiFunction<String, String, String> either =
                (axis, more) -> words + "(" + axis + ")|(" + axis + ")(" + words + "|" + suffix + ")" + more;
        return Stream.of(
                of(name + "X", LENGTH, either.apply("x|easting", "")),
                of(name + "Y", LENGTH, either.apply("y|northing", "")),
                of(name + "Z", LENGTH, either.apply("z|depth", "")),
                of(name + "Elevation", LENGTH, either.apply("elevation|elev|height", "")),
                of(name + "Lat", ANGLE, either.apply("latitude|lat", "|" + words + "la")),
                of(name + "Lon", ANGLE, either.apply("longitude|long?|lng", "|" + words + "lo")));
    }

    private static Term sigmaOf(String name, Unit.Dimension dimension, String spellings) {
        return of(name + "Sigma", dimension, ERROR + "(of)?" + spellings + "|" + spellings + ERROR);
    }

    private static Term of(String name, Unit.Dimension dimension, String spellings) {
        return new Term(name, dimension, Pattern.compile(name.toLowerCase(Locale.ROOT) + "|" + spellings));
    }
}
