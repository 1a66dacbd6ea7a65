package dev.posterra.acoustic;

import java.util.Arrays;

/** The twin of {@link VectorLoops}, one cell at a time. */
final class PlainLoops implements WaveLoops {
    @Override
    public void leap(Laplacian laplacian, FieldMemory field, int from, int to) {
        float[] v = field.values;
        int y = laplacian.strides[Lattice.ROW];
        int z = laplacian.strides[Lattice.PLANE];
        float[] alongX = laplacian.weights[Lattice.COLUMN];
        float[] alongY = laplacian.weights[Lattice.ROW];
        float[] alongZ = laplacian.weights[Lattice.PLANE];
        boolean solid = laplacian.firstAxis == Lattice.PLANE;
        boolean wide = laplacian.radius > 2;
        for (int cell = from; cell < to; cell++) {
            int i = field.present + cell;
            float sum = laplacian.centre * v[i] + neighbours(alongX, wide, v, i, 1) + neighbours(alongY, wide, v, i, y);
            if (solid) {
                sum += neighbours(alongZ, wide, v, i, z);
            }
            v[field.other + cell] = flushed(v[i] - v[field.other + cell] + v[field.m + cell] * sum + v[i]);
        }
    }

    @Override
    public void correlate(FieldMemory field, float[] snapshot, float[] image, int from, int to) {
        for (int i = from; i < to; i++) {
            image[i] += field.values[field.present + i] * snapshot[i];
        }
    }

    @Override
    public void negate(float[] values, int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            values[to + i] = -values[from + i];
        }
    }

    @Override
    public void combineRows(float[] factors, int rows, float[] table, int offset, int pitch, float[] sums) {
        Arrays.fill(sums, 0, SUMS * pitch, 0);
        for (int k = 0; k < rows; k++) {
            for (int j = 0; j < SUMS; j++) {
                for (int i = 0; i < pitch; i++) {
                    sums[j * pitch + i] += factors[k * SUMS + j] * table[offset + k * pitch + i];
                }
            }
        }
    }

    @Override
    public void addChunks(float[] weights, float[] values, int offset, int[] from, float[] sums, int[] to) {
        for (int t = 0; t < weights.length; t++) {
            for (int i = 0; i < Lattice.CHUNK; i++) {
                sums[to[t] + i] += weights[t] * values[offset + from[t] + i];
            }
        }
    }

    @Override
    public void injectChunks(float[] weights, float[] values, int[] from, FieldMemory field, int[] to) {
        float[] v = field.values;
        for (int t = 0; t < weights.length; t++) {
            for (int i = 0; i < Lattice.CHUNK; i++) {
                v[field.present + to[t] + i] += weights[t] * values[from[t] + i] * v[field.m + to[t] + i];
            }
        }
    }

    static float flushed(float value) {
        return value + FLUSH - FLUSH;
    }

    private static float neighbours(float[] w, boolean wide, float[] p, int i, int d) {
        float sum = w[0] * (p[i - d] + p[i + d]) + w[1] * (p[i - 2 * d] + p[i + 2 * d]);
        return wide ? sum + w[2] * (p[i - 3 * d] + p[i + 3 * d]) + w[3] * (p[i - 4 * d] + p[i + 4 * d]) : sum;
    }
}
