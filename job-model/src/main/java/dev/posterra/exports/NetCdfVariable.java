package dev.posterra.exports;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * An HDF5 dataset for which jhdf only leaves room. Its own datasets are whole arrays in memory; this one is filled in
 * pieces, in any order, once the file has been laid out.
 */
final class NetCdfVariable extends WritableDatasetImpl {
    private static final int VALUES_PER_WRITE = 1 << 16;

    enum Type {
        DOUBLE(0.0),
        FLOAT(0f),
        INT(0),
        /** The empty string takes one byte, which is NetCDF's char. */
        CHAR("");

        @SuppressWarnings("ImmutableEnumChecker") // A number or a string.
        private final Object example;

        Type(Object example) {
            this.example = example;
        }
    }

    private final Type type;
    private final int[] shape;

    /** Empty for a dimension itself, and for a single value. */
    private final List<NetCdfVariable> dimensions;

    private long headerAddress;
    private long heapAddress;
    private long dataAddress;

    NetCdfVariable(String name, Group parent, Type type, int[] shape, List<NetCdfVariable> dimensions) {
        super(type.example, name, parent);
        this.type = type;
        this.shape = shape;
        this.dimensions = dimensions;
    }

    int length() {
        return shape[0];
    }

    /** Empty text is left out. */
    NetCdfVariable with(String attribute, Object value) {
        if (!"".equals(value)) {
            putAttribute(attribute, value);
        }
        return this;
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        long bytes = Arrays.stream(shape).asLongStream().reduce(getDataType().getSize(), Math::multiplyExact);
        headerAddress = position;
        // The header's length does not depend on the addresses in it.
        heapAddress = position + header(bytes).limit();
        dataAddress = heapAddress + (dimensions.isEmpty() ? 0 : DimensionList.HEAP_BYTES);
        file.write(header(bytes), position);
        file.position(dataAddress + bytes);
        return dataAddress + bytes;
    }

    private ByteBuffer header(long bytes) {
        List<Message> messages = new ArrayList<>(List.of(
                DataTypeMessage.create(getDataType()),
                DataSpaceMessage.create(DataSpace.fromObject(hollowArray())),
                FillValueMessage.NO_FILL,
                DataLayoutMessage.ContiguousDataLayoutMessage.create(dataAddress, bytes),
                AttributeInfoMessage.create()));
        getAttributes().forEach((name, attribute) -> messages.add(AttributeMessage.create(name, attribute)));
        if (!dimensions.isEmpty()) {
            messages.add(new DimensionList(dimensions.size(), heapAddress));
        }
        return new ObjectHeader.ObjectHeaderV2(headerAddress, messages).toBuffer();
    }

    /** jhdf takes a shape from nested arrays, of which it measures only the first at each depth. */
    private Object hollowArray() {
        Object inner = 0;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            Object[] outer = new Object[shape[axis]];
            outer[0] = inner;
            inner = outer;
        }
        return inner;
    }

    /** Once every dimension has its address. */
    void linkDimensions(FileChannel file) throws IOException {
        if (!dimensions.isEmpty()) {
            long[] addresses = dimensions.stream()
                    .mapToLong(dimension -> dimension.headerAddress)
                    .toArray();
            writeFully(file, DimensionList.heap(addresses), heapAddress);
        }
    }

    /** Writes {@code count} values, from the flat index {@code first} on. {@code values} is asked for 0, 1, … in turn. */
    void fill(FileChannel file, long first, int count, IntToDoubleFunction values) throws IOException {
        int width = getDataType().getSize();
        for (int from = 0; from < count; from += VALUES_PER_WRITE) {
            int some = Math.min(VALUES_PER_WRITE, count - from);
            ByteBuffer buffer = ByteBuffer.allocate(some * width).order(ByteOrder.nativeOrder());
            for (int k = from; k < from + some; k++) {
                double value = values.applyAsDouble(k);
                switch (type) {
                    case DOUBLE -> buffer.putDouble(value);
                    case FLOAT -> buffer.putFloat((float) value);
                    case INT -> buffer.putInt((int) value);
                    case CHAR -> buffer.put((byte) value);
                }
            }
            writeFully(file, buffer.flip(), dataAddress + (first + from) * width);
        }
    }

    private static void writeFully(FileChannel file, ByteBuffer buffer, long address) throws IOException {
        while (buffer.hasRemaining()) {
            file.write(buffer, address + buffer.position());
        }
    }
}
