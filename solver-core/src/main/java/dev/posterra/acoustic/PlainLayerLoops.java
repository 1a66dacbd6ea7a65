package dev.posterra.acoustic;

/** The twin of {@link VectorLayerLoops}, one cell at a time. */
final class PlainLayerLoops implements LayerLoops {
    @Override
    public void stretchFaces(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        for (int row = 0; row < ends.rows; row++) {
            for (int column = ends.firstColumn; column < ends.endColumn; column++) {
                int k = row * RowEnds.PITCH + column;
                int i = ends.cellAt(column) + row * ends.cellPitch;
                float sum = faceDifference(ends.profile, v, field.present + i, 1);
                v[ends.slot + k] = filterFace(ends.profile, column, v[ends.slot + k], sum);
                v[field.flux + Lattice.CHUNK + k] = sum + v[ends.slot + k];
            }
        }
    }

    @Override
    public void stretchCells(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        for (int row = 0; row < ends.rows; row++) {
            for (int column = ends.firstColumn; column < ends.endColumn; column++) {
                int psi = ends.slot + row * RowEnds.PITCH + column;
                int zeta = psi + ends.toZeta;
                int flux = field.flux + Lattice.CHUNK + psi - ends.slot;
                v[zeta] = filterCell(ends.profile, column, v[zeta], v[flux] - v[flux - 1]);
                addTerm(field, ends.cellAt(column) + row * ends.cellPitch, v[psi] - v[psi - 1] + v[zeta]);
            }
        }
    }

    @Override
    public void stretchEndsAdjoint(RowEnds ends, FieldMemory field) {
        float[] v = field.values;
        for (int row = 0; row < ends.rows; row++) {
            for (int column = ends.firstColumn; column < ends.endColumn; column++) {
                int p = field.present + ends.cellAt(column) + row * ends.cellPitch;
                int psi = ends.slot + row * RowEnds.PITCH + column;
                int zeta = psi + ends.toZeta;
                v[zeta] = filterCell(ends.profile, column, v[zeta], v[p]);
                float zetaRise = filterCell(ends.profile, column + 1, v[zeta + 1], v[p + 1]) - v[zeta];
                v[psi] = filterFace(ends.profile, column, v[psi], v[p + 1] - v[p] + zetaRise);
                v[field.flux + Lattice.CHUNK + psi - ends.slot] = zetaRise + v[psi];
            }
        }
    }

    @Override
    public void spreadFluxAdjoint(RowEnds ends, FieldMemory field) {
        for (int row = 0; row < ends.rows; row++) {
            for (int column = ends.firstColumn; column < ends.endColumn; column++) {
                int flux = field.flux + Lattice.CHUNK + row * RowEnds.PITCH + column;
                float term = faceDifference(ends.profile, field.values, flux - 1, 1);
                addTerm(field, ends.cellAt(column) + row * ends.cellPitch, term);
            }
        }
    }

    @Override
    public void stretchLines(Slab slab, FieldMemory field) {
        float[] v = field.values;
        for (int line = 0; line < slab.lines; line++) {
            float lastPsi = 0;
            float lastFlux = 0;
            for (int k = 0; k < slab.length; k++) {
                int i = slab.cell + line + k * slab.stride;
                int s = slab.slot + 2 * (line * slab.length + k);
                float sum = faceDifference(slab.profile, v, field.present + i, slab.stride);
                float psi = filterFace(slab.profile, k, v[s], sum);
                v[s] = psi;
                v[s + 1] = filterCell(slab.profile, k, v[s + 1], sum + psi - lastFlux);
                addTerm(field, i, psi - lastPsi + v[s + 1]);
                lastPsi = psi;
                lastFlux = sum + psi;
            }
        }
    }

    @Override
    public void stretchLinesAdjoint(Slab slab, FieldMemory field) {
        float[] v = field.values;
        int d = slab.stride;
        for (int line = 0; line < slab.lines; line++) {
            float lastZeta = 0;
            for (int k = 0; k < slab.length; k++) {
                int i = slab.cell + line + k * d;
                int p = field.present + i;
                int s = slab.slot + 2 * (line * slab.length + k);
                v[s + 1] = filterCell(slab.profile, k + 1, v[s + 1], v[p + d]);
                float zetaRise = v[s + 1] - lastZeta;
                v[s] = filterFace(slab.profile, k, v[s], v[p + d] - v[p] + zetaRise);
                lastZeta = v[s + 1];
                for (int j = 0; j < slab.profile.radius; j++) {
                    float share = slab.profile.fluxWeights[j] * (zetaRise + v[s]);
                    addTerm(field, i - j * d, share);
                    addTerm(field, i + (j + 1) * d, -share);
                }
            }
        }
    }

    private static void addTerm(FieldMemory field, int cell, float term) {
        field.values[field.other + cell] += field.values[field.m + cell] * term;
    }

    private static float filterCell(LayerProfile profile, int k, float zeta, float input) {
        return PlainLoops.flushed(profile.cellDecay[k] * zeta + profile.cellGain[k] * input);
    }

    private static float filterFace(LayerProfile profile, int k, float psi, float input) {
        return PlainLoops.flushed(profile.faceDecay[k] * psi + profile.faceGain[k] * input);
    }

    /** The high-order difference across the face between i and i + d. */
    private static float faceDifference(LayerProfile profile, float[] values, int i, int d) {
        float sum = 0;
        for (int k = 0; k < profile.radius; k++) {
            sum += profile.fluxWeights[k] * (values[i + (k + 1) * d] - values[i - k * d]);
        }
        return sum;
    }
}
