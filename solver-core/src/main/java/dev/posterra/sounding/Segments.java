package dev.posterra.sounding;

import dev.posterra.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The stretches of a sounding in which M and N stay put while the current electrodes move, numbered as they first
 * appear. The rows of a segment need not be adjacent, so a sheet sorted by AB/2 has the same segments.
 *
 * <p>Where MN moves for most readings, as in a Wenner sounding, a shift for each would explain any curve. Such a
 * sounding is one segment.
 */
@Internal
public final class Segments {
    private final int[] ofDatum;
    private final int count;

    private Segments(int[] ofDatum) {
        this.ofDatum = ofDatum;
        count = IntStream.of(ofDatum).max().orElse(0) + 1;
    }

    public static Segments of(List<ElectrodeArray> arrays) {
        Map<List<Double>, List<Integer>> byDipole = new LinkedHashMap<>();
        for (int datum = 0; datum < arrays.size(); datum++) {
            ElectrodeArray array = arrays.get(datum);
            List<Double> dipole = List.of(Math.min(array.m(), array.n()), Math.max(array.m(), array.n()));
            byDipole.computeIfAbsent(dipole, any -> new ArrayList<>()).add(datum);
        }
        int inStretches = byDipole.values().stream()
                .filter(data -> data.stream().map(arrays::get).distinct().count() > 1)
                .mapToInt(List::size)
                .sum();
        int[] ofDatum = new int[arrays.size()];
        if (2 * inStretches > arrays.size()) {
            int segment = 0;
            for (List<Integer> data : byDipole.values()) {
                for (int datum : data) {
                    ofDatum[datum] = segment;
                }
                segment++;
            }
        }
        return new Segments(ofDatum);
    }

    /** One if there is nothing to shift. */
    public int count() {
        return count;
    }

    public int segmentOf(int datum) {
        return ofDatum[datum];
    }
}
