package dev.posterra.acoustic;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops with the Vector API. They call no helper that takes or gives a vector, because the JIT would box it.
 */
final class VectorLoops implements WaveLoops {
    static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED.length() > Lattice.CHUNK
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    static final int LANES = F.length();

    @Override
    public void leap(Laplacian laplacian, FieldMemory field, int from, int to) {
        if (laplacian.firstAxis == Lattice.ROW) {
            leapInSection(laplacian, field, from, to);
        } else {
            leapInVolume(laplacian, field, from, to);
        }
    }

    private static void leapInSection(Laplacian laplacian, FieldMemory field, int from, int to) {
        int z = laplacian.strides[Lattice.ROW];
        float[] wx = laplacian.weights[Lattice.COLUMN];
        float[] wz = laplacian.weights[Lattice.ROW];
        boolean wide = laplacian.radius > 2;
        FloatVector centre = broadcast(F, laplacian.centre);
        FloatVector x1 = broadcast(F, wx[0]);
        FloatVector x2 = broadcast(F, wx[1]);
        FloatVector x3 = broadcast(F, wx[2]);
        FloatVector x4 = broadcast(F, wx[3]);
        FloatVector z1 = broadcast(F, wz[0]);
        FloatVector z2 = broadcast(F, wz[1]);
        FloatVector z3 = broadcast(F, wz[2]);
        FloatVector z4 = broadcast(F, wz[3]);
        FloatVector flush = broadcast(F, FLUSH);
        float[] p = field.values;
        int toOther = field.other - field.present;
        int toM = field.m - field.present;
        for (int i = field.present + from, end = field.present + to; i < end; i += LANES) {
            FloatVector here = fromArray(F, p, i);
            FloatVector sum = here.mul(centre);
            sum = fromArray(F, p, i - 1).add(fromArray(F, p, i + 1)).fma(x1, sum);
            sum = fromArray(F, p, i - z).add(fromArray(F, p, i + z)).fma(z1, sum);
            sum = fromArray(F, p, i - 2).add(fromArray(F, p, i + 2)).fma(x2, sum);
            sum = fromArray(F, p, i - 2 * z).add(fromArray(F, p, i + 2 * z)).fma(z2, sum);
            if (wide) {
                sum = fromArray(F, p, i - 3).add(fromArray(F, p, i + 3)).fma(x3, sum);
                sum = fromArray(F, p, i - 3 * z).add(fromArray(F, p, i + 3 * z)).fma(z3, sum);
                sum = fromArray(F, p, i - 4).add(fromArray(F, p, i + 4)).fma(x4, sum);
                sum = fromArray(F, p, i - 4 * z).add(fromArray(F, p, i + 4 * z)).fma(z4, sum);
            }
            FloatVector change = sum.fma(fromArray(F, p, i + toM), here.sub(fromArray(F, p, i + toOther)));
            change.add(here).add(flush).sub(flush).intoArray(p, i + toOther);
        }
    }

    private static void leapInVolume(Laplacian laplacian, FieldMemory field, int from, int to) {
        int y = laplacian.strides[Lattice.ROW];
        int z = laplacian.strides[Lattice.PLANE];
        float[] wx = laplacian.weights[Lattice.COLUMN];
        float[] wy = laplacian.weights[Lattice.ROW];
        float[] wz = laplacian.weights[Lattice.PLANE];
        boolean wide = laplacian.radius > 2;
        FloatVector centre = broadcast(F, laplacian.centre);
        FloatVector x1 = broadcast(F, wx[0]);
        FloatVector x2 = broadcast(F, wx[1]);
        FloatVector x3 = broadcast(F, wx[2]);
        FloatVector x4 = broadcast(F, wx[3]);
        FloatVector y1 = broadcast(F, wy[0]);
        FloatVector y2 = broadcast(F, wy[1]);
        FloatVector y3 = broadcast(F, wy[2]);
        FloatVector y4 = broadcast(F, wy[3]);
        FloatVector z1 = broadcast(F, wz[0]);
        FloatVector z2 = broadcast(F, wz[1]);
        FloatVector z3 = broadcast(F, wz[2]);
        FloatVector z4 = broadcast(F, wz[3]);
        FloatVector flush = broadcast(F, FLUSH);
        float[] p = field.values;
        int toOther = field.other - field.present;
        int toM = field.m - field.present;
        for (int i = field.present + from, end = field.present + to; i < end; i += LANES) {
            FloatVector here = fromArray(F, p, i);
            FloatVector a = fromArray(F, p, i - 1).add(fromArray(F, p, i + 1)).fma(x1, here.mul(centre));
            FloatVector b = fromArray(F, p, i - y).add(fromArray(F, p, i + y)).mul(y1);
            FloatVector c = fromArray(F, p, i - z).add(fromArray(F, p, i + z)).mul(z1);
            a = fromArray(F, p, i - 2).add(fromArray(F, p, i + 2)).fma(x2, a);
            b = fromArray(F, p, i - 2 * y).add(fromArray(F, p, i + 2 * y)).fma(y2, b);
            c = fromArray(F, p, i - 2 * z).add(fromArray(F, p, i + 2 * z)).fma(z2, c);
            if (wide) {
                a = fromArray(F, p, i - 3).add(fromArray(F, p, i + 3)).fma(x3, a);
                b = fromArray(F, p, i - 3 * y).add(fromArray(F, p, i + 3 * y)).fma(y3, b);
                c = fromArray(F, p, i - 3 * z).add(fromArray(F, p, i + 3 * z)).fma(z3, c);
                a = fromArray(F, p, i - 4).add(fromArray(F, p, i + 4)).fma(x4, a);
                b = fromArray(F, p, i - 4 * y).add(fromArray(F, p, i + 4 * y)).fma(y4, b);
                c = fromArray(F, p, i - 4 * z).add(fromArray(F, p, i + 4 * z)).fma(z4, c);
            }
            FloatVector change = a.add(b).add(c).fma(fromArray(F, p, i + toM), here.sub(fromArray(F, p, i + toOther)));
            change.add(here).add(flush).sub(flush).intoArray(p, i + toOther);
        }
    }

    @Override
    public void correlate(FieldMemory field, float[] snapshot, float[] image, int from, int to) {
        float[] values = field.values;
        int present = field.present;
        for (int i = from; i < to; i += LANES) {
            FloatVector here = fromArray(F, values, present + i);
            here.fma(fromArray(F, snapshot, i), fromArray(F, image, i)).intoArray(image, i);
        }
    }

    @Override
    public void negate(float[] values, int from, int to, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(F, values, from + i).mul(-1f).intoArray(values, to + i);
        }
    }

    @Override
    public void combineRows(float[] factors, int rows, float[] table, int offset, int pitch, float[] sums) {
        for (int i = 0; i < pitch; i += LANES) {
            FloatVector a = broadcast(F, 0f);
            FloatVector b = broadcast(F, 0f);
            FloatVector c = broadcast(F, 0f);
            FloatVector d = broadcast(F, 0f);
            for (int k = 0; k < rows; k++) {
                FloatVector row = fromArray(F, table, offset + k * pitch + i);
                a = row.fma(broadcast(F, factors[k * SUMS]), a);
                b = row.fma(broadcast(F, factors[k * SUMS + 1]), b);
                c = row.fma(broadcast(F, factors[k * SUMS + 2]), c);
                d = row.fma(broadcast(F, factors[k * SUMS + 3]), d);
            }
            a.intoArray(sums, i);
            b.intoArray(sums, pitch + i);
            c.intoArray(sums, 2 * pitch + i);
            d.intoArray(sums, 3 * pitch + i);
        }
    }

    @Override
    public void addChunks(float[] weights, float[] values, int offset, int[] from, float[] sums, int[] to) {
        for (int lane = 0; lane < Lattice.CHUNK; lane += LANES) {
            for (int t = 0; t < weights.length; t++) {
                FloatVector value = fromArray(F, values, offset + from[t] + lane);
                value.fma(broadcast(F, weights[t]), fromArray(F, sums, to[t] + lane))
                        .intoArray(sums, to[t] + lane);
            }
        }
    }

    @Override
    public void injectChunks(float[] weights, float[] values, int[] from, FieldMemory field, int[] to) {
        float[] v = field.values;
        for (int lane = 0; lane < Lattice.CHUNK; lane += LANES) {
            for (int t = 0; t < weights.length; t++) {
                int p = field.present + to[t] + lane;
                FloatVector value = fromArray(F, values, from[t] + lane).mul(broadcast(F, weights[t]));
                value.fma(fromArray(F, v, field.m + to[t] + lane), fromArray(F, v, p))
                        .intoArray(v, p);
            }
        }
    }
}
