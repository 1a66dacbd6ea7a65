package dev.posterra.acoustic;

import static dev.posterra.acoustic.VectorLoops.F;
import static dev.posterra.acoustic.VectorLoops.LANES;
import static dev.posterra.acoustic.WaveLoops.FLUSH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** The layers' loops with the Vector API. JDK 17 boxes a vector that one loop hands to the next, so none does. */
final class VectorLayerLoops implements LayerLoops {
    @Override
    public void stretchFaces(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        float[] g = ends.profile.fluxWeights;
        boolean wide = ends.profile.radius > 2;
        FloatVector g1 = broadcast(F, g[0]);
        FloatVector g2 = broadcast(F, g[1]);
        FloatVector g3 = broadcast(F, g[2]);
        FloatVector g4 = broadcast(F, g[3]);
        FloatVector flush = broadcast(F, FLUSH);
        int pitch = ends.cellPitch;
        int toFlux = field.flux + Lattice.CHUNK - ends.slot;
        int end = ends.slot + ends.rows * RowEnds.PITCH;
        for (int column = ends.firstColumn; column < ends.endColumn; column += LANES) {
            FloatVector decay = fromArray(F, ends.profile.faceDecay, column);
            FloatVector gain = fromArray(F, ends.profile.faceGain, column);
            int p = field.present + ends.cellAt(column);
            for (int s = ends.slot + column; s < end; s += RowEnds.PITCH, p += pitch) {
                FloatVector sum = fromArray(F, v, p + 1).sub(fromArray(F, v, p)).mul(g1);
                sum = fromArray(F, v, p + 2).sub(fromArray(F, v, p - 1)).fma(g2, sum);
                if (wide) {
                    sum = fromArray(F, v, p + 3).sub(fromArray(F, v, p - 2)).fma(g3, sum);
                    sum = fromArray(F, v, p + 4).sub(fromArray(F, v, p - 3)).fma(g4, sum);
                }
                FloatVector psi =
                        sum.fma(gain, fromArray(F, v, s).fma(decay, flush)).sub(flush);
                psi.intoArray(v, s);
                psi.add(sum).intoArray(v, s + toFlux);
            }
        }
    }

    @Override
    public void stretchCells(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        FloatVector flush = broadcast(F, FLUSH);
        int pitch = ends.cellPitch;
        int toZeta = ends.toZeta;
        int toFlux = field.flux + Lattice.CHUNK - ends.slot;
        int toM = field.m - field.other;
        int end = ends.slot + ends.rows * RowEnds.PITCH;
        for (int column = ends.firstColumn; column < ends.endColumn; column += LANES) {
            FloatVector decay = fromArray(F, ends.profile.cellDecay, column);
            FloatVector gain = fromArray(F, ends.profile.cellGain, column);
            int next = field.other + ends.cellAt(column);
            for (int s = ends.slot + column; s < end; s += RowEnds.PITCH, next += pitch) {
                FloatVector divergence = fromArray(F, v, s + toFlux).sub(fromArray(F, v, s + toFlux - 1));
                FloatVector kept = fromArray(F, v, s + toZeta).fma(decay, flush);
                FloatVector zeta = divergence.fma(gain, kept).sub(flush);
                FloatVector term =
                        fromArray(F, v, s).sub(fromArray(F, v, s - 1)).add(zeta);
                term.fma(fromArray(F, v, next + toM), fromArray(F, v, next)).intoArray(v, next);
                zeta.intoArray(v, s + toZeta);
            }
        }
    }

    /** Each lane also works out its neighbour's ζ, which is cheaper than another loop. */
    @Override
    public void stretchEndsAdjoint(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        FloatVector flush = broadcast(F, FLUSH);
        int pitch = ends.cellPitch;
        int toZeta = ends.toZeta;
        int toFlux = field.flux + Lattice.CHUNK - ends.slot;
        int end = ends.slot + ends.rows * RowEnds.PITCH;
        for (int column = ends.firstColumn; column < ends.endColumn; column += LANES) {
            FloatVector decay = fromArray(F, ends.profile.cellDecay, column);
            FloatVector gain = fromArray(F, ends.profile.cellGain, column);
            FloatVector decayAhead = fromArray(F, ends.profile.cellDecay, column + 1);
            FloatVector gainAhead = fromArray(F, ends.profile.cellGain, column + 1);
            FloatVector faceDecay = fromArray(F, ends.profile.faceDecay, column);
            FloatVector faceGain = fromArray(F, ends.profile.faceGain, column);
            int p = field.present + ends.cellAt(column);
            for (int s = ends.slot + column; s < end; s += RowEnds.PITCH, p += pitch) {
                FloatVector here = fromArray(F, v, p);
                FloatVector ahead = fromArray(F, v, p + 1);
                FloatVector zeta = here.fma(gain, fromArray(F, v, s + toZeta).fma(decay, flush))
                        .sub(flush);
                FloatVector kept = fromArray(F, v, s + toZeta + 1).fma(decayAhead, flush);
                FloatVector zetaRise = ahead.fma(gainAhead, kept).sub(flush).sub(zeta);
                FloatVector rise = ahead.sub(here).add(zetaRise);
                FloatVector psi = rise.fma(faceGain, fromArray(F, v, s).fma(faceDecay, flush))
                        .sub(flush);
                zeta.intoArray(v, s + toZeta);
                psi.intoArray(v, s);
                psi.add(zetaRise).intoArray(v, s + toFlux);
            }
        }
    }

    @Override
    public void spreadFluxAdjoint(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        boolean wide = ends.profile.radius > 2;
        FloatVector g1 = broadcast(F, ends.profile.fluxWeights[0]);
        FloatVector g2 = broadcast(F, ends.profile.fluxWeights[1]);
        FloatVector g3 = broadcast(F, ends.profile.fluxWeights[2]);
        FloatVector g4 = broadcast(F, ends.profile.fluxWeights[3]);
        int pitch = ends.cellPitch;
        int toM = field.m - field.other;
        int first = field.flux + Lattice.CHUNK;
        int end = first + ends.rows * RowEnds.PITCH;
        for (int column = ends.firstColumn; column < ends.endColumn; column += LANES) {
            int next = field.other + ends.cellAt(column);
            for (int f = first + column; f < end; f += RowEnds.PITCH, next += pitch) {
                FloatVector sum = fromArray(F, v, f).sub(fromArray(F, v, f - 1)).mul(g1);
                sum = fromArray(F, v, f + 1).sub(fromArray(F, v, f - 2)).fma(g2, sum);
                if (wide) {
                    sum = fromArray(F, v, f + 2).sub(fromArray(F, v, f - 3)).fma(g3, sum);
                    sum = fromArray(F, v, f + 3).sub(fromArray(F, v, f - 4)).fma(g4, sum);
                }
                sum.fma(fromArray(F, v, next + toM), fromArray(F, v, next)).intoArray(v, next);
            }
        }
    }

    /** r0 to r6 are the latest differences of neighbours in p, which the walk reads a radius ahead. */
    @Override
    public void stretchLines(Slab slab, FieldMemory field) {
        LayerProfile profile = slab.profile;
        float[] v = field.values;
        int d = slab.stride;
        int toNext = field.other - field.present - profile.radius * d;
        int toM = field.m - field.present - profile.radius * d;
        // The narrow stencil has no weight on its oldest differences, and must not read that far back.
        int back = profile.radius > 2 ? d : 0;
        FloatVector h0 = broadcast(F, profile.riseWeights[0]);
        FloatVector h1 = broadcast(F, profile.riseWeights[1]);
        FloatVector h2 = broadcast(F, profile.riseWeights[2]);
        FloatVector h3 = broadcast(F, profile.riseWeights[3]);
        FloatVector flush = broadcast(F, FLUSH);
        FloatVector h4 = broadcast(F, profile.riseWeights[4]);
        FloatVector h5 = broadcast(F, profile.riseWeights[5]);
        FloatVector h6 = broadcast(F, profile.riseWeights[6]);
        for (int line = 0; line < slab.lines; line += LANES) {
            int p = field.present + slab.cell + line + profile.radius * d;
            int s = slab.slot + 2 * line * slab.length;
            FloatVector last = fromArray(F, v, p - d);
            FloatVector p2 = fromArray(F, v, p - 2 * d);
            FloatVector p3 = fromArray(F, v, p - 3 * d);
            FloatVector p4 = fromArray(F, v, p - 3 * d - back);
            FloatVector p5 = fromArray(F, v, p - 3 * d - 2 * back);
            FloatVector p6 = fromArray(F, v, p - 3 * d - 3 * back);
            FloatVector r1 = last.sub(p2);
            FloatVector r2 = p2.sub(p3);
            FloatVector r3 = p3.sub(p4);
            FloatVector r4 = p4.sub(p5);
            FloatVector r5 = p5.sub(p6);
            FloatVector r6 = p6.sub(fromArray(F, v, p - 3 * d - 4 * back));
            FloatVector lastPsi = broadcast(F, 0f);
            FloatVector lastFlux = broadcast(F, 0f);
            for (int k = 0; k < slab.length; k++, p += d, s += 2 * LANES) {
                FloatVector ahead = fromArray(F, v, p);
                FloatVector r0 = ahead.sub(last);
                FloatVector older = r3.fma(h3, r4.fma(h4, r5.fma(h5, r6.mul(h6))));
                FloatVector sum = r0.fma(h0, r1.fma(h1, r2.fma(h2, older)));
                FloatVector psi = fromArray(F, v, s).fma(broadcast(F, profile.faceDecay[k]), flush);
                psi = sum.fma(broadcast(F, profile.faceGain[k]), psi).sub(flush);
                FloatVector flux = sum.add(psi);
                FloatVector zeta = fromArray(F, v, s + LANES).fma(broadcast(F, profile.cellDecay[k]), flush);
                zeta = flux.sub(lastFlux)
                        .fma(broadcast(F, profile.cellGain[k]), zeta)
                        .sub(flush);
                FloatVector term = psi.sub(lastPsi).add(zeta);
                term.fma(fromArray(F, v, p + toM), fromArray(F, v, p + toNext)).intoArray(v, p + toNext);
                psi.intoArray(v, s);
                zeta.intoArray(v, s + LANES);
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

    /**
     * r0 to r6 are the latest differences of δζ + ψ. The walk writes a radius less one behind, so it goes on that far
     * into the wall, where the filters are zero and share the slot of the last cell's ζ.
     */
    @Override
    public void stretchLinesAdjoint(Slab slab, FieldMemory field) {
        LayerProfile profile = slab.profile;
        float[] v = field.values;
        int d = slab.stride;
        int toNext = field.other - field.present - profile.radius * d;
        int toM = field.m - field.present - profile.radius * d;
        int count = slab.length + profile.radius - 1;
        FloatVector h0 = broadcast(F, profile.riseWeights[0]);
        FloatVector h1 = broadcast(F, profile.riseWeights[1]);
        FloatVector h2 = broadcast(F, profile.riseWeights[2]);
        FloatVector h3 = broadcast(F, profile.riseWeights[3]);
        FloatVector h4 = broadcast(F, profile.riseWeights[4]);
        FloatVector h5 = broadcast(F, profile.riseWeights[5]);
        FloatVector h6 = broadcast(F, profile.riseWeights[6]);
        FloatVector flush = broadcast(F, FLUSH);
        for (int line = 0; line < slab.lines; line += LANES) {
            int p = field.present + slab.cell + line + d;
            int s = slab.slot + 2 * line * slab.length;
            int spare = s + (2 * slab.length - 1) * LANES;
            FloatVector last = fromArray(F, v, p - d);
            FloatVector lastZeta = broadcast(F, 0f);
            FloatVector lastFlux = broadcast(F, 0f);
            FloatVector r1 = broadcast(F, 0f);
            FloatVector r2 = broadcast(F, 0f);
            FloatVector r3 = broadcast(F, 0f);
            FloatVector r4 = broadcast(F, 0f);
            FloatVector r5 = broadcast(F, 0f);
            FloatVector r6 = broadcast(F, 0f);
            for (int k = 0; k < count; k++, p += d, s += 2 * LANES) {
                int psiSlot = Math.min(s, spare);
                int zetaSlot = Math.min(s + LANES, spare);
                FloatVector ahead = fromArray(F, v, p);
                FloatVector zeta = fromArray(F, v, zetaSlot).fma(broadcast(F, profile.cellDecay[k + 1]), flush);
                zeta = ahead.fma(broadcast(F, profile.cellGain[k + 1]), zeta).sub(flush);
                FloatVector zetaRise = zeta.sub(lastZeta);
                FloatVector psi = fromArray(F, v, psiSlot).fma(broadcast(F, profile.faceDecay[k]), flush);
                psi = ahead.sub(last)
                        .add(zetaRise)
                        .fma(broadcast(F, profile.faceGain[k]), psi)
                        .sub(flush);
                psi.intoArray(v, psiSlot);
                zeta.intoArray(v, zetaSlot);
                FloatVector flux = zetaRise.add(psi);
                FloatVector r0 = flux.sub(lastFlux);
                FloatVector older = r3.fma(h3, r4.fma(h4, r5.fma(h5, r6.mul(h6))));
                FloatVector sum = r0.fma(h0, r1.fma(h1, r2.fma(h2, older)));
                sum.fma(fromArray(F, v, p + toM), fromArray(F, v, p + toNext)).intoArray(v, p + toNext);
                r6 = r5;
                r5 = r4;
                r4 = r3;
                r3 = r2;
                r2 = r1;
                r1 = r0;
                last = ahead;
                lastZeta = zeta;
                lastFlux = flux;
            }
        }
    }
}
