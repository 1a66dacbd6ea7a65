package dev.posterra.tables;

import dev.posterra.documents.Text;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What an upload may say that its file does not. */
public enum UploadOption {
    FORMAT("format", Reading.FORMATS),
    COLUMNS("columns", "a name for each column, with commas between", text -> !text.isBlank()),
    SHEET("sheet", "the name or number of a sheet", text -> !text.isBlank()),
    ENCODING("encoding", "a character set such as windows-1251", UploadOption::isCharset),
    DECIMAL("decimal", List.of("point", "comma")),
    LENGTH_UNIT("lengthUnit", List.of("m", "km", "cm", "ft")),
    TIME_UNIT("timeUnit", List.of("s", "ms", "us", "ns")),
    VELOCITY_UNIT("velocityUnit", List.of("m/s", "km/s", "ft/s", "m/ns")),
    WAVE("wave", List.of("rayleigh", "love")),
    KIND("kind", List.of("phase", "group")),
    MODE("mode", "a whole number from 0, the fundamental", text -> text.matches("\\d{1,3}")),
    PERIOD("period", "a number of seconds above 0", UploadOption::isPositive),
    PERIODS("periods", "seconds with commas between, or the id of a dataset", text -> !text.isBlank()),
    SOUNDING("sounding", "the name of a sounding", text -> !text.isBlank()),
    SPACING("spacing", List.of("half", "full")),
    ARRAY("array", List.of("schlumberger", "wenner", "dipole-dipole")),
    MN2("mn2", "a length above 0", UploadOption::isPositive),
    STATIONS("stations", "the id of a dataset", text -> !text.isBlank()),
    RECEIVERS("receivers", "the id of a dataset", text -> !text.isBlank()),
    TRANSPOSE("transpose", List.of("true", "false")),
    SAMPLE_INTERVAL("sampleInterval", "a number of seconds above 0", UploadOption::isPositive),
    START_TIME("startTime", "a number of seconds", text -> !Double.isNaN(Numerals.parse(text))),
    SAMPLE_FORMAT("sampleFormat", List.of("ibm", "ieee")),
    DEAD_TRACES("deadTraces", List.of("keep", "drop")),
    INLINE_BYTE("inlineByte", "a byte of the trace header, from 1 to 237", UploadOption::isHeaderByte),
    CROSSLINE_BYTE("crosslineByte", "a byte of the trace header, from 1 to 237", UploadOption::isHeaderByte);

    private static final int LONGEST_VALUE = 4000;

    private final String key;
    private final String what;

    @SuppressWarnings("ImmutableEnumChecker") // None of the tests has state.
    private final Predicate<String> test;

    UploadOption(String key, List<String> choices) {
        this(key, "one of " + String.join(", ", choices), choices::contains);
    }

    UploadOption(String key, String what, Predicate<String> test) {
        this.key = key;
        this.what = what;
        this.test = test;
    }

    /** Its name in a URL or a spec file. */
    public String key() {
        return key;
    }

    /** What is wrong with a value, if anything is. */
    public Optional<String> fault(String value) {
        return Text.isLine(value, LONGEST_VALUE) && test.test(value)
                ? Optional.empty()
                : Optional.of("This must be " + what + ", not " + Text.quote(value) + ".");
    }

    private static boolean isCharset(String name) {
        return name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name);
    }

    private static boolean isPositive(String text) {
        return Numerals.parse(text) > 0;
    }

    private static boolean isHeaderByte(String text) {
        return text.matches("[1-9]\\d{0,2}") && Integer.parseInt(text) <= 237;
    }
}
