package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Reads an object that has one member for each field of a model, as {@code prior} and {@code model} do. */
final class FieldMap {
    private FieldMap() {}

    /**
     * Gives a result for every field, or nothing. If the fields are not known, the members that are there are still
     * checked as far as they can be.
     */
    static <T> Optional<List<T>> read(
            Node map, Optional<List<Field>> fields, BiFunction<Node, Optional<Field>, Optional<T>> reader) {
        if (!map.expectObject(fields.map(FieldMap::names).orElse("a member for each field"))) {
            return Optional.empty();
        }
        if (fields.isEmpty()) {
            for (String name : map.json().propertyNames()) {
                var unused = reader.apply(map.at(name), Optional.empty());
            }
            return Optional.empty();
        }
        List<T> results = fields.get().stream()
                .flatMap(field -> reader.apply(map.at(field.name()), Optional.of(field)).stream())
                .toList();
        map.rejectUnknown();
        return results.size() == fields.get().size() ? Optional.of(results) : Optional.empty();
    }

    static String names(List<Field> fields) {
        return fields.stream().map(Field::name).collect(Collectors.joining(", "));
    }
}
