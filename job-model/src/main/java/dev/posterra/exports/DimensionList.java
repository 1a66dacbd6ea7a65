package dev.posterra.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.archive.Npy;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import java.nio.ByteBuffer;

/**
 * The attribute that ties an HDF5 dataset to its dimensions, which jhdf has no type for. Without it h5netcdf, by which
 * ArviZ reads, refuses the file. For each axis it holds a list of one object reference, kept in a global heap.
 *
 * <p>An attribute's message wraps that of its data space, which is also the only one that jhdf lets us extend.
 */
final class DimensionList extends DataSpaceMessage {
    /** The least that a heap may take. */
    static final int HEAP_BYTES = 4096;

    private static final byte[] NAME = "DIMENSION_LIST\0".getBytes(UTF_8);

    /** Version 1 of class 9, a sequence of 16 bytes, of version 1 of class 7, a reference of 8. */
    private static final byte[] TYPE = {0x19, 0, 0, 0, 16, 0, 0, 0, 0x17, 0, 0, 0, 8, 0, 0, 0};

    private final int rank;
    private final long heapAddress;

    DimensionList(int rank, long heapAddress) {
        super(DataSpace.fromObject(new int[rank]));
        this.rank = rank;
        this.heapAddress = heapAddress;
    }

    @Override
    public int getMessageType() {
        return AttributeMessage.MESSAGE_TYPE;
    }

    @Override
    public ByteBuffer toBuffer() {
        ByteBuffer space = super.toBuffer();
        int spaceBytes = space.remaining();
        ByteBuffer message = Npy.littleEndian(new byte[9 + NAME.length + TYPE.length + spaceBytes + 16 * rank]);
        // Version 3 with no flags, three sizes, and a name in ASCII.
        message.putShort((short) 3).putShort((short) NAME.length).putShort((short) TYPE.length);
        message.putShort((short) spaceBytes).put((byte) 0).put(NAME).put(TYPE).put(space);
        for (int axis = 0; axis < rank; axis++) {
            message.putInt(1).putLong(heapAddress).putInt(axis + 1);
        }
        return message.flip();
    }

    /** Of the addresses of the dimensions' headers. Object 0 is the free space. */
    static ByteBuffer heap(long[] addresses) {
        ByteBuffer heap = Npy.littleEndian(new byte[HEAP_BYTES]);
        heap.put("GCOL".getBytes(UTF_8)).putInt(1).putLong(HEAP_BYTES);
        for (int axis = 0; axis < addresses.length; axis++) {
            heap.putLong(axis + 1L).putLong(Long.BYTES).putLong(addresses[axis]);
        }
        int free = heap.remaining();
        return heap.putLong(0).putLong(free).clear();
    }
}
