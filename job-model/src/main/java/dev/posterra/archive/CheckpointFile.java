package dev.posterra.archive;

import dev.posterra.inference.Checkpoint;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.node.ArrayNode;

/** The stored form of a checkpoint. */
public final class CheckpointFile {
    private static final String FORMAT = "posterra-checkpoint";
    private static final int VERSION = 1;

    private CheckpointFile() {}

    public static byte[] write(Checkpoint checkpoint) {
        Archive archive = Archive.create(FORMAT, VERSION);
        ArrayNode names =
                archive.manifest.put("iteration", checkpoint.iteration()).putArray("arrays");
        new TreeMap<>(checkpoint.arrays()).forEach((name, values) -> {
            names.add(name);
            archive.put(name, values);
        });
        return archive.toBytes();
    }

    public static Checkpoint read(byte[] bytes) {
        Archive archive = Archive.read(bytes, FORMAT, VERSION);
        Map<String, double[]> arrays = new TreeMap<>();
        archive.manifest.path("arrays").forEach(name -> arrays.put(name.asString(), archive.doubles(name.asString())));
        return new Checkpoint(archive.manifest.path("iteration").asLong(), arrays);
    }
}
