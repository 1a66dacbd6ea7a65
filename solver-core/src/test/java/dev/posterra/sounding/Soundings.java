package dev.posterra.sounding;

import static dev.posterra.sounding.ElectrodeArray.REMOTE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Surveys and models for the tests. */
final class Soundings {
    /** Three segments, each starting with the last AB/2 of the one before, and with MN up to a third of AB. */
    static final List<ElectrodeArray> OVERLAPPING =
            sheet(new double[] {0.5, 1.5, 2, 3, 5, 7, 10, 15}, new double[] {5, 15, 20, 30, 40, 50, 70}, new double[] {
                20, 70, 100, 150, 200, 300
            });

    static final List<ElectrodeArray> ABUTTING =
            sheet(new double[] {0.5, 1.5, 2, 3, 5, 7, 10, 12}, new double[] {5, 15, 20, 30, 40, 50, 60}, new double[] {
                20, 70, 100, 150, 200, 300
            });

    private Soundings() {}

    /** Each segment is its MN/2 followed by its AB/2. */
    static List<ElectrodeArray> sheet(double[]... segments) {
        List<ElectrodeArray> arrays = new ArrayList<>();
        for (double[] segment : segments) {
            for (int i = 1; i < segment.length; i++) {
                arrays.add(ElectrodeArray.symmetric(segment[i], segment[0]));
            }
        }
        return arrays;
    }

    static List<ElectrodeArray> everyKind(double length) {
        return List.of(
                ElectrodeArray.symmetric(length, length / 3),
                ElectrodeArray.symmetric(length, length / 20),
                ElectrodeArray.symmetric(length, length * 0.99),
                ElectrodeArray.collinear(0, -length / 8, length, length * 9 / 8),
                ElectrodeArray.collinear(0, length * 4, length, length * 1.1),
                ElectrodeArray.collinear(0, length * 2, length, length * 3),
                ElectrodeArray.collinear(0, REMOTE, length, length * 1.2),
                ElectrodeArray.collinear(0, length / 5, REMOTE, length),
                ElectrodeArray.collinear(REMOTE, 0, length, REMOTE));
    }

    /** Thicknesses from 0.3 to 100, and resistivities from 1 to {@code contrast}, every other one at an extreme. */
    static double[] randomModel(Random random, int layers, double contrast) {
        return IntStream.range(0, 2 * layers - 1)
                .mapToDouble(i -> i < layers - 1
                        ? 0.3 * Math.pow(333, random.nextDouble())
                        : Math.pow(contrast, random.nextBoolean() ? random.nextDouble() : random.nextInt(2)))
                .toArray();
    }

    static double[] predict(List<ElectrodeArray> arrays, double... model) {
        return new SoundingPhysics((model.length + 1) / 2, "m", arrays, false).predict(model);
    }
}
