package dev.posterra.acoustic;

/** The twin of {@link VectorLoops}, one cell at a time. */
final class PlainLoops implements WaveLoops {
    @Override
    public void leap(Laplacian laplacian, float[] m, float[] p, float[] other, int from, int to) {
        int y = laplacian.strides[Lattice.ROW];
        int z = laplacian.strides[Lattice.PLANE];
        float[] alongX = laplacian.weights[Lattice.COLUMN];
        float[] alongY = laplacian.weights[Lattice.ROW];
        float[] alongZ = laplacian.weights[Lattice.PLANE];
        boolean solid = laplacian.firstAxis == Lattice.PLANE;
        boolean wide = laplacian.radius > 2;
        for (int i = from; i < to; i++) {
            float sum = laplacian.centre * p[i] + neighbours(alongX, wide, p, i, 1) + neighbours(alongY, wide, p, i, y);
            if (solid) {
                sum += neighbours(alongZ, wide, p, i, z);
            }
            other[i] = flushed(p[i] - other[i] + m[i] * sum + p[i]);
        }
    }

@Override
public void stretchFaces(ColumnLayer layer, float[] p) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
float[] flux = layer.flux;
for (int row = 0; row < layer.rows; row++) {
for (int column = 0; column < ColumnLayer.WIDTH; column++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
float sum = faceDifference(profile, p, i, 1);
memory[s] = filterFace(profile, column, memory[s], sum);
flux[f] = sum + memory[s];
}
}
}

@Override
public void stretchCells(ColumnLayer layer, float[] m, float[] next) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
float[] flux = layer.flux;
for (int row = 0; row < layer.rows; row++) {
for (int column = 0; column < ColumnLayer.WIDTH; column++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
memory[z] = filterCell(profile, column, memory[z], flux[f] - flux[f - 1]);
next[i] += m[i] * (memory[s] - memory[s - 1] + memory[z]);
}
}
}

@Override
public void stretchCellsAdjoint(ColumnLayer layer, float[] p) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
for (int row = 0; row < layer.rows; row++) {
for (int column = 0; column < ColumnLayer.WIDTH; column++) {
int i = layer.cell + row * layer.cellPitch + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
memory[z] = filterCell(profile, column, memory[z], p[i]);
}
}
}

@Override
public void stretchFacesAdjoint(ColumnLayer layer, float[] p) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
float[] flux = layer.flux;
for (int row = 0; row < layer.rows; row++) {
for (int column = 0; column < ColumnLayer.WIDTH; column++) {
int i = layer.cell + row * layer.cellPitch + column;
int s = layer.slot + row * ColumnLayer.PITCH + column;
int z = layer.slot + layer.toZeta + row * ColumnLayer.PITCH + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
float zetaRise = memory[z + 1] - memory[z];
memory[s] = filterFace(profile, column, memory[s], p[i + 1] - p[i] + zetaRise);
flux[f] = zetaRise + memory[s];
}
}
}

@Override
public void spreadFluxAdjoint(ColumnLayer layer, float[] m, float[] next) {
LayerProfile profile = layer.profile;
float[] flux = layer.flux;
for (int row = 0; row < layer.rows; row++) {
for (int column = 0; column < ColumnLayer.WIDTH; column++) {
int i = layer.cell + row * layer.cellPitch + column;
int f = ColumnLayer.GUARD + row * ColumnLayer.PITCH + column;
next[i] += m[i] * faceDifference(profile, flux, f - 1, 1);
}
}
}

@Override
public void stretchLines(SlabLayer layer, float[] m, float[] p, float[] next) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
for (int line = 0; line < layer.lines; line++) {
float lastPsi = 0;
float lastFlux = 0;
for (int k = 0; k < profile.count; k++) {
int i = layer.cell + line + k * layer.stride;
int s = layer.slot + line * layer.slotsPerLine + 2 * k;
float sum = faceDifference(profile, p, i, layer.stride);
float psi = filterFace(profile, k, memory[s + 1], sum);
float zeta = filterCell(profile, k, memory[s], sum + psi - lastFlux);
next[i] += m[i] * (psi - lastPsi + zeta);
memory[s] = zeta;
memory[s + 1] = psi;
lastPsi = psi;
lastFlux = sum + psi;
}
}
}

@Override
public void stretchLinesAdjoint(SlabLayer layer, float[] m, float[] p, float[] next) {
LayerProfile profile = layer.profile;
float[] memory = layer.memory;
int d = layer.stride;
for (int line = 0; line < layer.lines; line++) {
int i = layer.cell + line;
int s = layer.slot + line * layer.slotsPerLine;
memory[s] = filterCell(profile, 0, memory[s], p[i]);
for (int k = 0; k < profile.count; k++, i += d, s += 2) {
memory[s + 2] = filterCell(profile, k + 1, memory[s + 2], p[i + d]);
float zetaRise = memory[s + 2] - memory[s];
memory[s + 1] = filterFace(profile, k, memory[s + 1], p[i + d] - p[i] + zetaRise);
for (int j = 0; j < profile.radius; j++) {
float share = profile.fluxWeights[j] * (zetaRise + memory[s + 1]);
next[i - j * d] += m[i - j * d] * share;
if (k + j + 1 < layer.reach) {
next[i + (j + 1) * d] -= m[i + (j + 1) * d] * share;
}
}
}
}
}

    @Override
    public void addProduct(float[] a, float[] b, float[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    @Override
    public void addScaled(float factor, float[] values, int offset, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[offset + i];
        }
    }

    static float flushed(float value) {
        return value + FLUSH - FLUSH;
    }

    private static float filterCell(LayerProfile profile, int k, float zeta, float input) {
        return flushed(profile.cellDecay[k] * zeta + profile.cellGain[k] * input);
    }

    private static float filterFace(LayerProfile profile, int k, float psi, float input) {
        return flushed(profile.faceDecay[k] * psi + profile.faceGain[k] * input);
    }

    private static float neighbours(float[] w, boolean wide, float[] p, int i, int d) {
        float sum = w[0] * (p[i - d] + p[i + d]) + w[1] * (p[i - 2 * d] + p[i + 2 * d]);
        return wide ? sum + w[2] * (p[i - 3 * d] + p[i + 3 * d]) + w[3] * (p[i - 4 * d] + p[i + 4 * d]) : sum;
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
