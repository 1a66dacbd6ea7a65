package dev.posterra.traveltime;

/** A binary heap of mesh nodes, earliest first, in which a node's time can be lowered. */
final class NodeHeap {
    private final int[] nodes;
    private final double[] times;
    /** One more than each node's place in the heap, so that zero means absent. */
    private final int[] places;

    private int size;

    NodeHeap(int nodeCount) {
        nodes = new int[nodeCount];
        times = new double[nodeCount];
        places = new int[nodeCount];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        while (size > 0) {
            places[nodes[--size]] = 0;
        }
    }

    /** Adds the node, or lowers its time. */
    void offer(int node, double time) {
        int place = places[node] - 1;
        if (place < 0) {
            place = size++;
        } else if (time >= times[place]) {
            return;
        }
        while (place > 0 && times[(place - 1) / 2] > time) {
            int parent = (place - 1) / 2;
            put(place, nodes[parent], times[parent]);
            place = parent;
        }
        put(place, node, time);
    }

    double earliestTime() {
        return times[0];
    }

    int removeEarliest() {
        int earliest = nodes[0];
        size--;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && times[child + 1] < times[child]) {
                child++;
            }
            if (times[child] >= times[size]) {
                break;
            }
            put(place, nodes[child], times[child]);
            place = child;
        }
        put(place, nodes[size], times[size]);
        places[earliest] = 0;
        return earliest;
    }

    private void put(int place, int node, double time) {
        nodes[place] = node;
        times[place] = time;
        places[node] = place + 1;
    }
}
