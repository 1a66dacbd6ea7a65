package dev.posterra.command;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads when a key is to end. */
final class Expiry {
    static final String HELP =
            "a time from now (90d, 12h, 30m), a date in UTC (2031-01-31) or an instant (2031-01-31T12:00:00Z)";

    private static final Pattern SPAN = Pattern.compile("(\\d{1,6})([dhm])");
    private static final Map<String, ChronoUnit> UNITS =
            Map.of("d", ChronoUnit.DAYS, "h", ChronoUnit.HOURS, "m", ChronoUnit.MINUTES);

    private Expiry() {}

    static Instant parse(String text, Instant now) {
        Instant end;
        try {
            Matcher span = SPAN.matcher(text);
            if (span.matches()) {
                end = now.plus(Long.parseLong(span.group(1)), requireNonNull(UNITS.get(span.group(2))));
            } else {
                end = text.contains("T")
                        ? Instant.parse(text)
                        : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
            }
        } catch (DateTimeException malformed) {
            throw new CommandLine.TypeConversionException("Give " + HELP + ", not " + Text.quote(text) + ".");
        }
        if (!end.isAfter(now)) {
            throw new CommandLine.TypeConversionException(Text.quote(text) + " is not in the future.");
        }
        return end;
    }
}
