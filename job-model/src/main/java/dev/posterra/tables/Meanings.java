package dev.posterra.tables;

import dev.posterra.documents.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Settles what a header's names mean together, before any row is read. */
final class Meanings {
    private Meanings() {}

    static Header settle(Header given, Intake intake) {
        Header header = switch (given.subject()) {
            case TRAVELTIME -> measuring(Traveltimes.settle(given), "time", "velocity", "slowness");
            case DISPERSION -> measuring(given, "velocity", "slowness");
            case SOUNDING -> Soundings.settle(given, intake);
            case VALUES -> given;
            case STATIONS ->
                given.has("lat") && given.has("lon") ? given.without("x", "y") : given.without("lat", "lon");
        };
        Map<String, Heading> seen = new HashMap<>();
        for (Heading heading : header.headings()) {
            Heading earlier = heading.term() == null ? null : seen.put(heading.name(), heading);
            if (earlier != null) {
                throw header.refusal("there are two columns for " + heading.name() + ", " + Text.quote(earlier.text())
                        + " and " + Text.quote(heading.text())
                        + ". Name the columns in order with columns=, with - for one to skip.");
            }
        }
        return header;
    }

    /** Keeps the first of several ways to state the measurement, with its error, and likewise for the period. */
    private static Header measuring(Header given, String... ways) {
        Header header = given.has("period")
                ? given.without("frequency", "wavelength")
                : given.has("frequency") ? given.without("wavelength") : given;
        List<String> present = Stream.of(ways).filter(header::has).toList();
        Optional<Heading> sigma = header.find(Layout.SIGMA);
        if (present.size() > 1 && sigma.isPresent()) {
            Optional<Unit> unit = Unit.find(sigma.get().unit());
            if (unit.isEmpty()) {
                throw header.refusal(Text.quote(sigma.get().text()) + " may be the error of "
                        + String.join(" or of ", present) + ". With columns=, give its unit or skip one of those.");
            }
            for (String way : present) {
                if (header.subject().term(way).dimension() == unit.get().dimension()) {
                    header = header.rename(Layout.SIGMA, way + "Sigma");
                }
            }
        }
        // An error is of more use than a preferred form.
        Header named = header;
        String kept = present.stream()
                .filter(way -> named.has(way + "Sigma"))
                .findFirst()
                .orElse(present.isEmpty() ? ways[0] : present.get(0));
        for (String way : ways) {
            header = way.equals(kept) ? header.rename(way + "Sigma", Layout.SIGMA) : header.without(way, way + "Sigma");
        }
        return header;
    }
}
