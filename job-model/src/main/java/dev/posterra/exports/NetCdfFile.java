package dev.posterra.exports;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** NetCDF-4's conventions on top of HDF5. All is declared first, and the values are written when that is done. */
final class NetCdfFile {
    private static final String DIMENSION_ID = "_Netcdf4Dimid";

    private final List<NetCdfVariable> variables = new ArrayList<>();
    private final List<Content> contents = new ArrayList<>();

    /** Writes values into the file that has been laid out. */
    interface Content {
        void write(FileChannel file) throws IOException;
    }

    private NetCdfFile() {}

    /** The file must be empty or absent. */
    static void write(Path path, Consumer<Group> declareRoot) throws IOException {
        NetCdfFile file = new NetCdfFile();
        try (WritableHdfFile hdf = HdfFile.write(path)) {
            hdf.removeAttribute("_jHDF");
            declareRoot.accept(file.new Group(hdf));
        }
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            for (NetCdfVariable variable : file.variables) {
                variable.linkDimensions(channel);
            }
            for (Content content : file.contents) {
                content.write(channel);
            }
        }
    }

    /** It has dimensions of its own, since xarray does not look for coordinates in the group above. */
    final class Group {
        private final WritableGroup hdf;
        private final Map<NetCdfVariable, Integer> dimensionIds = new HashMap<>();

        private Group(WritableGroup hdf) {
            this.hdf = hdf;
        }

        Group group(String name) {
            return new Group(hdf.putGroup(unused(name)));
        }

        /** Empty text is left out. */
        Group with(String attribute, String text) {
            if (!text.isEmpty()) {
                hdf.putAttribute(attribute, text);
            }
            return this;
        }

        void later(Content content) {
            contents.add(content);
        }

        /** A dimension with its coordinates. */
        NetCdfVariable dimension(String name, NetCdfVariable.Type type, int length, IntToDoubleFunction coordinates) {
            int id = (int) variables.stream()
                    .filter(known -> known.getAttribute(DIMENSION_ID) != null)
                    .count();
            NetCdfVariable dimension = add(name, type, new int[] {length}, List.of());
            dimension
                    .with("CLASS", "DIMENSION_SCALE")
                    .with("NAME", dimension.getName())
                    .with(DIMENSION_ID, id);
            dimensionIds.put(dimension, id);
            later(file -> dimension.fill(file, 0, length, coordinates));
            return dimension;
        }

        NetCdfVariable indices(String name, int length) {
            return dimension(name, NetCdfVariable.Type.INT, length, index -> index);
        }

        /** A dimension that readers show no coordinates for. */
        NetCdfVariable bareDimension(String name, int length) {
            return indices(name, length).with("NAME", "This is a netCDF dimension but not a netCDF variable.");
        }

        NetCdfVariable variable(String name, NetCdfVariable.Type type, List<NetCdfVariable> dimensions) {
            NetCdfVariable variable = add(
                    name,
                    type,
                    dimensions.stream().mapToInt(NetCdfVariable::length).toArray(),
                    dimensions);
            // Without the ids, the NetCDF library tells dimensions apart by their lengths, and swaps equal ones.
            return dimensions.isEmpty()
                    ? variable
                    : variable.with(
                            "_Netcdf4Coordinates",
                            dimensions.stream()
                                    .mapToInt(dimension -> requireNonNull(dimensionIds.get(dimension)))
                                    .toArray());
        }

        private NetCdfVariable add(
                String name, NetCdfVariable.Type type, int[] shape, List<NetCdfVariable> dimensions) {
            NetCdfVariable variable = new NetCdfVariable(unused(name), hdf, type, shape, dimensions);
            hdf.putDataset(variable.getName(), variable);
            variables.add(variable);
            return variable;
        }

        /** An imported posterior may name a field as we name a dimension. */
        private String unused(String name) {
            return hdf.getChild(name) == null ? name : unused(name + "_");
        }
    }
}
