package dev.posterra.api.figures;

import java.awt.Color;

/** Perceptually uniform colour maps, through nine points each of Smith and van der Walt's, which are public domain. */
record ColourMap(int[] anchors) {
    static final ColourMap VIRIDIS = new ColourMap(
            new int[] {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725});
    static final ColourMap MAGMA = new ColourMap(
            new int[] {0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf});

    /** Okabe and Ito's, which stay distinct with any colour vision. */
    private static final int[] SERIES = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

    /** The colour of one of several curves. */
    static Color ofSeries(int index) {
        return new Color(SERIES[index % SERIES.length]);
    }

    Color at(double share) {
        double position = Math.max(0, Math.min(1, share)) * (anchors.length - 1);
        int below = Math.min((int) position, anchors.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int low = (anchors[below] >> shift) & 0xff;
            int high = (anchors[below + 1] >> shift) & 0xff;
            rgb |= ((int) Math.round(low + (high - low) * (position - below))) << shift;
        }
        return new Color(rgb);
    }
}
