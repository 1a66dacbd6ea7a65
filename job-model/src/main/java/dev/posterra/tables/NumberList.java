package dev.posterra.tables;

import java.util.ArrayList;
import java.util.List;

/** Numbers as they come, in small blocks whose memory is booked. */
final class NumberList {
    private static final int BLOCK = 1024;

    private final Intake intake;
    private final List<double[]> blocks = new ArrayList<>();
    private int size;

    NumberList(Intake intake) {
        this.intake = intake;
    }

    void add(double value) {
        if (size % BLOCK == 0) {
            intake.reserve((double) Double.BYTES * BLOCK);
            blocks.add(new double[BLOCK]);
        }
        blocks.get(size / BLOCK)[size % BLOCK] = value;
        Intake.checkRows(++size);
    }

    int size() {
        return size;
    }

    /** Gives up the blocks, so it is the last call. */
    double[] drain() {
        double[] values = new double[size];
        for (int block = 0; block < blocks.size(); block++) {
            System.arraycopy(blocks.get(block), 0, values, block * BLOCK, Math.min(BLOCK, size - block * BLOCK));
        }
        blocks.clear();
        return values;
    }
}
