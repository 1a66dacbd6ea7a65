package dev.posterra.api.posteriors;

import dev.posterra.api.requests.Query;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.query.Bins;
import dev.posterra.questions.Shapes;
import dev.posterra.region.Span;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.transdimensional.Partition;
import java.util.List;
import java.util.Optional;

/** How a query wants the values of one field binned. */
record Binning(String field, int count, boolean logarithmic, Optional<Span> range) {
    /** The scale is logarithmic by default for a resistivity, and the range is that of the samples. */
    static Binning read(Query query, Optional<Field> field, int count, String scaleName, String rangeName) {
        String name = field.map(Field::name).orElse("");
        boolean logarithmic = query.choice(scaleName, List.of("linear", "log"))
                .map("log"::equals)
                .orElse(name.startsWith(SoundingPhysics.RESISTIVITY));
        Node ends = query.node(rangeName);
        Optional<Span> range = ends.isPresent()
                ? Shapes.span(ends).filter(span -> ends.expect(!span.isPoint(), "two different values, such as 1.5:3"))
                : Optional.empty();
        return new Binning(name, count, logarithmic, range);
    }

    Bins over(Span samples) {
        Span span = range.orElse(samples);
        if (logarithmic && span.lower() <= 0) {
            throw InvalidInputException.unusable("A logarithmic scale needs values above 0, and those of "
                    + field + " start at " + Text.number(span.lower())
                    + ". Ask for a linear scale, or for a range above 0.");
        }
        return field.equals(Partition.CELL_COUNT.name()) && !logarithmic
                ? Bins.ofMultiples(span.lower(), span.upper(), count, 1)
                : Bins.over(span.lower(), span.upper(), count, logarithmic);
    }
}
