package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.tables.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The {@code problem} of a spec. A new type is one record that implements this, and a line in {@link #read}. */
public interface ProblemSpec {
    /** Nothing, if too much of it is wrong to check the rest of the spec against. */
    static Optional<ProblemSpec> read(Node problem) {
        Map<String, Function<Node, Optional<ProblemSpec>>> readers = new LinkedHashMap<>();
        readers.put("traveltime", TraveltimeSpec::read);
        if (!problem.expectObject("type, lengthUnit and the settings of that type")) {
            return Optional.empty();
        }
        return problem.at("type").choice(readers.keySet()).map(readers::get).flatMap(reader -> {
            Optional<ProblemSpec> spec = reader.apply(problem);
            problem.rejectUnknown();
            return spec;
        });
    }

    Layout layout();

    /** The fields of a model. The data, where they could be read, may add some. */
    List<Field> fields(Optional<DataRows> data);

    /** Whether a field's values must be above zero. */
    default boolean isPositive(Field field) {
        return true;
    }

    /** Checks the data's geometry against the problem. The survey may be used only if no error was recorded. */
    Survey survey(DataRows data);
}
