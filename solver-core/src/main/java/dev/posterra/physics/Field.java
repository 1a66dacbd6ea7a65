package dev.posterra.physics;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.Arrays;
import java.util.List;

/** A named quantity with one value at each node of a grid. */
public record Field(String name, String unit, Grid grid) {
    /** A plain list of values, on one axis that only numbers them. */
    public static Field of(String name, String unit, int count) {
        return new Field(name, unit, Grid.of(Axis.indices("index", count)));
    }

    /** Whether its values are numbered by layer, as the thicknesses and the properties of a layered model are. */
    @Internal
    public boolean isByLayer() {
        return grid.axis(0).name().equals("layer");
    }

    public int size() {
        return grid.size();
    }

    /** The length of a model, which is its fields laid end to end. */
    public static int totalSize(List<Field> fields) {
        return fields.stream().mapToInt(Field::size).reduce(0, Math::addExact);
    }

    /** The field that has a place of a model made of {@code fields}. */
    @Internal
    public static Field holding(int place, List<Field> fields) {
        int end = 0;
        for (Field field : fields) {
            end += field.size();
            if (place < end) {
                return field;
            }
        }
        throw new IndexOutOfBoundsException(place);
    }

    /** Where this field starts in a model made of {@code fields}. */
    public int offsetIn(List<Field> fields) {
        return totalSize(fields.subList(0, fields.indexOf(this)));
    }

    /** A copy of this field's values in a model made of {@code fields}. */
    public double[] slice(List<Field> fields, double[] model) {
        int offset = offsetIn(fields);
        return Arrays.copyOfRange(model, offset, offset + size());
    }
}
