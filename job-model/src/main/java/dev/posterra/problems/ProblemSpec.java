package dev.posterra.problems;

import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.tables.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The {@code problem} of a spec. A new type is one record that implements this, and a line in {@link #read}. */
public interface ProblemSpec {
    /** Nothing, if too much of it is wrong to check the rest of the spec against. */
    static Optional<ProblemSpec> read(Node problem, ExternalModels models, Datasets datasets) {
        Map<String, Function<Node, Optional<ProblemSpec>>> readers = new LinkedHashMap<>();
        readers.put("traveltime", TraveltimeSpec::read);
        readers.put("acoustic", node -> AcousticSpec.read(node, datasets));
        readers.put("dispersion", DispersionSpec::read);
        readers.put("sounding", SoundingSpec::read);
        readers.put("surface-wave", SurfaceWaveSpec::read);
        readers.put("external", node -> ExternalSpec.read(node, models));
        if (!problem.expectObject("type, lengthUnit and the settings of that type")) {
            return Optional.empty();
        }
        return problem.at("type").choice(readers.keySet()).map(readers::get).flatMap(reader -> {
            Optional<ProblemSpec> spec = reader.apply(problem);
            problem.rejectUnknown();
            return spec;
        });
    }

    /** The forms that its data may take, the usual one first. */
    List<Layout> layouts();

    /** Nothing, if their geometry could not be read. */
    default Optional<DataRows> readData(Node data, Datasets datasets) {
        return DataRows.read(data, layouts(), datasets);
    }

    /** The nodes of a field that are no parameters, whatever the prior says. */
    default FixedNodes fixedNodes(Field field) {
        return FixedNodes.NONE;
    }

    /** Checks the data's geometry against the problem. The survey may be used only if no error was recorded. */
    Survey survey(DataRows data);

    /** The fields of a model. Nothing, if they depend on data that could not be read. */
    Optional<List<Field>> fields(Optional<DataRows> data);

    default Domain domain(Field field) {
        return field.name().equals(Layering.THICKNESS) ? Domain.NOT_NEGATIVE : Domain.POSITIVE;
    }

    /** Fills in what may be left out of a {@code prior}, or of a simulation's {@code model}. */
    default void fillDefaults(Node fieldMap, List<Field> fields, Survey.Use use) {}

    /** The same problem with another number of layers, if it has layers. */
    default ProblemSpec withLayers(int layers) {
        return this;
    }

    /** Records what is impossible about the fields together. */
    default void check(Map<String, Range> rangeByField) {}

    /** The least and the most that a prior or a model allows each node of a field, and where that was said. */
    record Range(Node node, int size, IntToDoubleFunction least, IntToDoubleFunction most) {}
}
