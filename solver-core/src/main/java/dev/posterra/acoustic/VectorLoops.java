package dev.posterra.acoustic;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops with the Vector API. They call no helper that takes or gives a vector, because the JIT would box it.
 */
final class VectorLoops implements WaveLoops {
    private static final VectorSpecies<Float> F =
            FloatVector.SPECIES_PREFERRED.length() > Lattice.CHUNK ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final int LANES = F.length();

    @Override
    public void leap(Laplacian laplacian, float[] m, float[] p, float[] other, int from, int to) {
        if (laplacian.firstAxis == Lattice.ROW) {
            leapInSection(laplacian, m, p, other, from, to);
        } else {
            leapInVolume(laplacian, m, p, other, from, to);
        }
    }

    private static void leapInSection(Laplacian laplacian, float[] m, float[] p, float[] other, int from, int to) {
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
        for (int i = from; i < to; i += LANES) {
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
            FloatVector change = sum.fma(fromArray(F, m, i), here.sub(fromArray(F, other, i)));
            change.add(here).add(flush).sub(flush).intoArray(other, i);
        }
    }

    private static void leapInVolume(Laplacian laplacian, float[] m, float[] p, float[] other, int from, int to) {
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
        for (int i = from; i < to; i += LANES) {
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
            FloatVector change = a.add(b).add(c).fma(fromArray(F, m, i), here.sub(fromArray(F, other, i)));
            change.add(here).add(flush).sub(flush).intoArray(other, i);
        }
    }

@Override
public void stretchFaces(ColumnLayer layer, float[] p) {
float[] memory = layer.memory;
float[] flux = layer.flux;
boolean wide = layer.profile.radius > 2;
FloatVector g1 = broadcast(F, layer.profile.fluxWeights[0]);
FloatVector g2 = broadcast(F, layer.profile.fluxWeights[1]);
FloatVector g3 = broadcast(F, layer.profile.fluxWeights[2]);
FloatVector g4 = broadcast(F, layer.profile.fluxWeights[3]);
FloatVector flush = broadcast(F, FLUSH);
for (int column = 0; column < ColumnLayer.WIDTH; column += LANES) {
FloatVector decay = fromArray(F, layer.profile.faceDecay, column);
FloatVector gain = fromArray(F, layer.profile.faceGain, column);
for (int row = 0; row < layer.rows; row++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
FloatVector sum = fromArray(F, p, i + 1).sub(fromArray(F, p, i)).mul(g1);
sum = fromArray(F, p, i + 2).sub(fromArray(F, p, i - 1)).fma(g2, sum);
if (wide) {
sum = fromArray(F, p, i + 3).sub(fromArray(F, p, i - 2)).fma(g3, sum);
sum = fromArray(F, p, i + 4).sub(fromArray(F, p, i - 3)).fma(g4, sum);
}
FloatVector psi = sum.fma(gain, fromArray(F, memory, s).fma(decay, flush)).sub(flush);
psi.intoArray(memory, s);
psi.add(sum).intoArray(flux, f);
}
}
}

@Override
public void stretchCells(ColumnLayer layer, float[] m, float[] next) {
float[] memory = layer.memory;
float[] flux = layer.flux;
FloatVector flush = broadcast(F, FLUSH);
for (int column = 0; column < ColumnLayer.WIDTH; column += LANES) {
FloatVector decay = fromArray(F, layer.profile.cellDecay, column);
FloatVector gain = fromArray(F, layer.profile.cellGain, column);
for (int row = 0; row < layer.rows; row++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
FloatVector divergence = fromArray(F, flux, f).sub(fromArray(F, flux, f - 1));
FloatVector zeta = divergence.fma(gain, fromArray(F, memory, z).fma(decay, flush)).sub(flush);
FloatVector term = fromArray(F, memory, s).sub(fromArray(F, memory, s - 1)).add(zeta);
term.fma(fromArray(F, m, i), fromArray(F, next, i)).intoArray(next, i);
zeta.intoArray(memory, z);
}
}
}

@Override
public void stretchCellsAdjoint(ColumnLayer layer, float[] p) {
float[] memory = layer.memory;
FloatVector flush = broadcast(F, FLUSH);
for (int column = 0; column < ColumnLayer.WIDTH; column += LANES) {
FloatVector decay = fromArray(F, layer.profile.cellDecay, column);
FloatVector gain = fromArray(F, layer.profile.cellGain, column);
for (int row = 0; row < layer.rows; row++) {
int i = layer.cell + row * layer.cellPitch + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
FloatVector kept = fromArray(F, memory, z).fma(decay, flush);
fromArray(F, p, i).fma(gain, kept).sub(flush).intoArray(memory, z);
}
}
}

@Override
public void stretchFacesAdjoint(ColumnLayer layer, float[] p) {
float[] memory = layer.memory;
float[] flux = layer.flux;
FloatVector flush = broadcast(F, FLUSH);
for (int column = 0; column < ColumnLayer.WIDTH; column += LANES) {
FloatVector decay = fromArray(F, layer.profile.faceDecay, column);
FloatVector gain = fromArray(F, layer.profile.faceGain, column);
for (int row = 0; row < layer.rows; row++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
FloatVector zetaRise = fromArray(F, memory, z + 1).sub(fromArray(F, memory, z));
FloatVector rise = fromArray(F, p, i + 1).sub(fromArray(F, p, i)).add(zetaRise);
FloatVector psi = rise.fma(gain, fromArray(F, memory, s).fma(decay, flush)).sub(flush);
psi.intoArray(memory, s);
psi.add(zetaRise).intoArray(flux, f);
}
}
}

@Override
public void spreadFluxAdjoint(ColumnLayer layer, float[] m, float[] next) {
float[] flux = layer.flux;
boolean wide = layer.profile.radius > 2;
FloatVector g1 = broadcast(F, layer.profile.fluxWeights[0]);
FloatVector g2 = broadcast(F, layer.profile.fluxWeights[1]);
FloatVector g3 = broadcast(F, layer.profile.fluxWeights[2]);
FloatVector g4 = broadcast(F, layer.profile.fluxWeights[3]);
for (int column = 0; column < ColumnLayer.WIDTH; column += LANES) {
for (int row = 0; row < layer.rows; row++) {
int i = layer.cell + row * layer.cellPitch + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
FloatVector sum = fromArray(F, flux, f).sub(fromArray(F, flux, f - 1)).mul(g1);
sum = fromArray(F, flux, f + 1).sub(fromArray(F, flux, f - 2)).fma(g2, sum);
if (wide) {
sum = fromArray(F, flux, f + 2).sub(fromArray(F, flux, f - 3)).fma(g3, sum);
sum = fromArray(F, flux, f + 3).sub(fromArray(F, flux, f - 4)).fma(g4, sum);
}
sum.fma(fromArray(F, m, i), fromArray(F, next, i)).intoArray(next, i);
}
}
}

/** r0 to r6 are the latest differences of neighbours in p, which the walk reads a radius ahead. */
@Override
public void stretchLines(SlabLayer layer, float[] m, float[] p, float[] next) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
int d = layer.stride;
int radius = profile.radius;
FloatVector h0 = broadcast(F, profile.riseWeights[0]);
FloatVector h1 = broadcast(F, profile.riseWeights[1]);
FloatVector h2 = broadcast(F, profile.riseWeights[2]);
FloatVector h3 = broadcast(F, profile.riseWeights[3]);
FloatVector h4 = broadcast(F, profile.riseWeights[4]);
FloatVector h5 = broadcast(F, profile.riseWeights[5]);
FloatVector h6 = broadcast(F, profile.riseWeights[6]);
FloatVector flush = broadcast(F, FLUSH);
FloatVector zero = broadcast(F, 0f);
for (int line = 0; line < layer.lines; line += LANES) {
int i = layer.cell + line;
int s = layer.slot + line * layer.slotsPerLine;
FloatVector r1 = zero;
FloatVector r2 = zero;
FloatVector r3 = zero;
FloatVector r4 = zero;
FloatVector r5 = zero;
FloatVector r6 = zero;
FloatVector last = fromArray(F, p, i + (1 - radius) * d);
for (int k = 2 - radius; k < radius; k++) {
FloatVector ahead = fromArray(F, p, i + k * d);
r6 = r5;
r5 = r4;
r4 = r3;
r3 = r2;
r2 = r1;
r1 = ahead.sub(last);
last = ahead;
}
FloatVector lastPsi = zero;
FloatVector lastFlux = zero;
for (int k = 0; k < profile.count; k++, i += d, s += 2 * LANES) {
FloatVector ahead = fromArray(F, p, i + radius * d);
FloatVector r0 = ahead.sub(last);
FloatVector older = r3.fma(h3, r4.fma(h4, r5.fma(h5, r6.mul(h6))));
FloatVector sum = r0.fma(h0, r1.fma(h1, r2.fma(h2, older)));
FloatVector psi = fromArray(F, memory, s + LANES).fma(broadcast(F, profile.faceDecay[k]), flush);
psi = sum.fma(broadcast(F, profile.faceGain[k]), psi).sub(flush);
FloatVector flux = sum.add(psi);
FloatVector zeta = fromArray(F, memory, s).fma(broadcast(F, profile.cellDecay[k]), flush);
zeta = flux.sub(lastFlux).fma(broadcast(F, profile.cellGain[k]), zeta).sub(flush);
psi.sub(lastPsi).add(zeta).fma(fromArray(F, m, i), fromArray(F, next, i)).intoArray(next, i);
zeta.intoArray(memory, s);
psi.intoArray(memory, s + LANES);
r6 = r5;
r5 = r4;
r4 = r3;
r3 = r2;
r2 = r1;
r1 = r0;
last = ahead;
lastPsi = psi;
lastFlux = flux;
}
}
}

/** r0 to r6 are the latest differences of δζ + ψ, and the walk writes a radius less one behind. */
@Override
public void stretchLinesAdjoint(SlabLayer layer, float[] m, float[] p, float[] next) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
int d = layer.stride;
int radius = profile.radius;
FloatVector h0 = broadcast(F, profile.riseWeights[0]);
FloatVector h1 = broadcast(F, profile.riseWeights[1]);
FloatVector h2 = broadcast(F, profile.riseWeights[2]);
FloatVector h3 = broadcast(F, profile.riseWeights[3]);
FloatVector h4 = broadcast(F, profile.riseWeights[4]);
FloatVector h5 = broadcast(F, profile.riseWeights[5]);
FloatVector h6 = broadcast(F, profile.riseWeights[6]);
FloatVector flush = broadcast(F, FLUSH);
FloatVector zero = broadcast(F, 0f);
for (int line = 0; line < layer.lines; line += LANES) {
int i = layer.cell + line;
int s = layer.slot + line * layer.slotsPerLine;
FloatVector r1 = zero;
FloatVector r2 = zero;
FloatVector r3 = zero;
FloatVector r4 = zero;
FloatVector r5 = zero;
FloatVector r6 = zero;
FloatVector last = fromArray(F, p, i);
FloatVector lastZeta = fromArray(F, memory, s).fma(broadcast(F, profile.cellDecay[0]), flush);
lastZeta = last.fma(broadcast(F, profile.cellGain[0]), lastZeta).sub(flush);
lastZeta.intoArray(memory, s);
FloatVector lastFlux = zero;
for (int k = 0; k < profile.count; k++, i += d, s += 2 * LANES) {
FloatVector ahead = fromArray(F, p, i + d);
FloatVector zeta = fromArray(F, memory, s + 2 * LANES).fma(broadcast(F, profile.cellDecay[k + 1]), flush);
zeta = ahead.fma(broadcast(F, profile.cellGain[k + 1]), zeta).sub(flush);
FloatVector zetaRise = zeta.sub(lastZeta);
FloatVector psi = fromArray(F, memory, s + LANES).fma(broadcast(F, profile.faceDecay[k]), flush);
psi = ahead.sub(last).add(zetaRise).fma(broadcast(F, profile.faceGain[k]), psi).sub(flush);
psi.intoArray(memory, s + LANES);
zeta.intoArray(memory, s + 2 * LANES);
FloatVector flux = zetaRise.add(psi);
last = ahead;
lastZeta = zeta;
FloatVector r0 = flux.sub(lastFlux);
if (profile.first + k >= radius - 1) {
int behind = i - (radius - 1) * d;
FloatVector older = r3.fma(h3, r4.fma(h4, r5.fma(h5, r6.mul(h6))));
FloatVector sum = r0.fma(h0, r1.fma(h1, r2.fma(h2, older)));
sum.fma(fromArray(F, m, behind), fromArray(F, next, behind)).intoArray(next, behind);
}
r6 = r5;
r5 = r4;
r4 = r3;
r3 = r2;
r2 = r1;
r1 = r0;
lastFlux = flux;
}
// A loop of its own, because JDK 17 boxes vectors that a branch sets inside a loop.
for (int k = profile.count; k < layer.reach + radius - 1; k++, i += d) {
FloatVector r0 = zero.sub(lastFlux);
int behind = i - (radius - 1) * d;
FloatVector older = r3.fma(h3, r4.fma(h4, r5.fma(h5, r6.mul(h6))));
FloatVector sum = r0.fma(h0, r1.fma(h1, r2.fma(h2, older)));
sum.fma(fromArray(F, m, behind), fromArray(F, next, behind)).intoArray(next, behind);
r6 = r5;
r5 = r4;
r4 = r3;
r3 = r2;
r2 = r1;
r1 = r0;
lastFlux = zero;
}
}
}

    @Override
    public void addProduct(float[] a, float[] b, float[] sum, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(F, a, i).fma(fromArray(F, b, i), fromArray(F, sum, i)).intoArray(sum, i);
        }
    }

    @Override
    public void addScaled(float factor, float[] values, int offset, float[] sum, int count) {
        FloatVector factors = broadcast(F, factor);
        for (int i = 0; i < count; i += LANES) {
            fromArray(F, values, offset + i).fma(factors, fromArray(F, sum, i)).intoArray(sum, i);
        }
    }
}
