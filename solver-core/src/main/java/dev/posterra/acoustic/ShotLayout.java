package dev.posterra.acoustic;

import java.util.List;

/** One source, and the receivers that record it. */
public record ShotLayout(Location source, List<Location> receivers) {
    public ShotLayout {
        if (receivers.isEmpty()) {
            throw new IllegalArgumentException("A shot needs a receiver");
        }
        receivers = List.copyOf(receivers);
    }
}
