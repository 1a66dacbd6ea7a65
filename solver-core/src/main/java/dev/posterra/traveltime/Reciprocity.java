package dev.posterra.traveltime;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Chooses which stations act as sources. A time is the same both ways, so it is enough that every pair has one end
 * among them: a vertex cover, found greedily.
 */
final class Reciprocity {
    private Reciprocity() {}

    /** For each chosen source, the other end of each datum that it serves. */
    static Map<Station, Map<Integer, Station>> sources(List<StationPair> pairs) {
        Map<Station, Map<Integer, Station>> unserved = new LinkedHashMap<>();
        for (int datum = 0; datum < pairs.size(); datum++) {
            StationPair pair = pairs.get(datum);
            unserved.computeIfAbsent(pair.source(), key -> new TreeMap<>()).put(datum, pair.receiver());
            unserved.computeIfAbsent(pair.receiver(), key -> new TreeMap<>()).put(datum, pair.source());
        }
        Map<Station, Map<Integer, Station>> sources = new LinkedHashMap<>();
        while (!unserved.isEmpty()) {
            Station source = next(unserved);
            Map<Integer, Station> served = requireNonNull(unserved.remove(source));
            sources.put(source, served);
            served.forEach((datum, other) -> unserved.computeIfPresent(other, (key, data) -> {
                data.remove(datum);
                return data.isEmpty() ? null : data;
            }));
        }
        return sources;
    }

    /** The partner of a station with one datum left is always a best choice. Failing that, the busiest station. */
    private static Station next(Map<Station, Map<Integer, Station>> unserved) {
        Station busiest = null;
        int most = 0;
        for (Map.Entry<Station, Map<Integer, Station>> entry : unserved.entrySet()) {
            Map<Integer, Station> data = entry.getValue();
            if (data.size() == 1) {
                return data.values().iterator().next();
            }
            if (data.size() > most) {
                busiest = entry.getKey();
                most = data.size();
            }
        }
        return requireNonNull(busiest);
    }
}
