package dev.posterra.dispersion;

import java.util.Arrays;

/** A model read as layers, with the rules applied, and the way back from layers to the model's gradient. */
final class Column {
    final Layer[] layers;

    private final Layering layering;
    private final double kilometres;
    private final int vsStart;
    private final int vpStart;
    private final int densityStart;

    static final class Layer {
        /** Infinite for the half-space. */
        double thickness = Double.POSITIVE_INFINITY;

        double vs;
        double vp;
        double density;

        boolean isHalfSpace() {
            return thickness == Double.POSITIVE_INFINITY;
        }
    }

    Column(Layering layering) {
        this.layering = layering;
        kilometres = layering.kilometres();
        layers = new Layer[layering.layers()];
        Arrays.setAll(layers, i -> new Layer());
        vsStart = layers.length - 1;
        vpStart = vsStart + layers.length;
        densityStart = layering.vp() == null ? vpStart + layers.length : vpStart;
    }

    /** Returns whether such an earth can exist. */
    boolean read(double[] model) {
        VpRule vpRule = layering.vp();
        DensityRule densityRule = layering.density();
        for (int i = 0; i < layers.length; i++) {
            Layer layer = layers[i];
            if (i < layers.length - 1) {
                layer.thickness = model[i];
                if (!(model[i] >= 0 && Double.isFinite(model[i]))) {
                    return false;
                }
            }
            layer.vs = model[vsStart + i];
            layer.vp = vpRule == null ? model[vpStart + i] : vpRule.vp(layer.vs, kilometres);
            layer.density = densityRule == null ? model[densityStart + i] : densityRule.density(layer.vp * kilometres);
            if (!(layer.vs >= Double.MIN_NORMAL
                    && layer.vp > Layering.LEAST_VP_OVER_VS * layer.vs
                    && layer.density > 0
                    && Double.isFinite(layer.vp + layer.density))) {
                return false;
            }
        }
        return true;
    }

    /** Adds {@code weight} times the derivatives by the properties of layer {@code i} to the model's gradient. */
    void pullBack(int i, Partials by, double weight, double[] gradient) {
        VpRule vpRule = layering.vp();
        DensityRule densityRule = layering.density();
        double byVp = by.vp;
        double byVs = by.vs;
        if (densityRule == null) {
            gradient[densityStart + i] += weight * by.density;
        } else {
            byVp += by.density * densityRule.derivative(layers[i].vp * kilometres) * kilometres;
        }
        if (vpRule == null) {
            gradient[vpStart + i] += weight * byVp;
        } else {
            byVs += byVp * vpRule.derivative(layers[i].vs, kilometres);
        }
        gradient[vsStart + i] += weight * byVs;
        if (i < layers.length - 1) {
            gradient[i] += weight * by.thickness;
        }
    }
}
