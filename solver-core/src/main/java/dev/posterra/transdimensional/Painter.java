package dev.posterra.transdimensional;

import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns cells into a model. A step changes few scores and Φ is dear, so it remembers the last value of each place; what
 * it remembers changes only the cost. Not safe for concurrent use.
 */
final class Painter {
    private final Prior prior;
    private final Partition partition;
    private final int[] globalPlaces;
    private final boolean[] sharesMarginalWithPrevious;
    private final double[] scores;
    private final double[] knownScores;
    private final double[] knownValues;

    Painter(Prior prior, Partition partition) {
        this.prior = prior;
        this.partition = partition;
        int size = prior.modelSize();
        globalPlaces = IntStream.range(partition.valuesEnd(), size)
                .filter(place -> prior.parameterAt(place) >= 0)
                .toArray();
        sharesMarginalWithPrevious = new boolean[size];
        for (int place = partition.valuesStart() + 1; place < size; place++) {
            sharesMarginalWithPrevious[place] = prior.marginalAt(place).equals(prior.marginalAt(place - 1));
        }
        scores = new double[size];
        knownScores = new double[size];
        knownValues = new double[size];
        Arrays.fill(knownScores, Double.NaN);
    }

    int globalCount() {
        return globalPlaces.length;
    }

    void paint(Cells cells, double[] model) {
        partition.paint(cells, model, scores);
        for (int global = 0; global < globalPlaces.length; global++) {
            scores[globalPlaces[global]] = cells.global(global);
        }
        for (int place = partition.valuesStart(); place < model.length; place++) {
            if (scores[place] != knownScores[place]) {
                knownScores[place] = scores[place];
                knownValues[place] = sharesMarginalWithPrevious[place] && scores[place] == scores[place - 1]
                        ? knownValues[place - 1]
                        : prior.marginalAt(place).atNormalScore(scores[place]);
            }
            model[place] = knownValues[place];
        }
    }
}
