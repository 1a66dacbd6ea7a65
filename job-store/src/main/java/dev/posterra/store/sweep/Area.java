package dev.posterra.store.sweep;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A top folder of the object store. It has a folder for each row of a table, named by the row's id. */
enum Area {
    DATASETS("datasets", "dataset", "content|table\\.zip|rows-\\d+\\.zip|traces-\\d+\\.npy"),
    JOBS("jobs", "job", "(samples/)?attempt-\\d+-[\\w-]+\\.zip"),
    POSTERIORS("posteriors", "posterior", "posterior\\.zip|samples/attempt-\\d+-block-\\d+\\.zip");

    final String folder;
    final String table;
    private final Pattern keys;
    private final Pattern ownNames;

    Area(String folder, String table, String ownNames) {
        this.folder = folder;
        this.table = table;
        this.ownNames = Pattern.compile(ownNames);
        keys = Pattern.compile(folder + "/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})/(.+)");
    }

    String folderOf(UUID id) {
        return folder + "/" + id;
    }

    Optional<UUID> ownerOf(String key) {
        Matcher parts = keys.matcher(key);
        return parts.matches() ? Optional.of(UUID.fromString(parts.group(1))) : Optional.empty();
    }

    /** Whether Posterra makes keys like this one. Another program may share the bucket. */
    boolean isOwn(String key) {
        Matcher parts = keys.matcher(key);
        return parts.matches() && ownNames.matcher(parts.group(2)).matches();
    }
}
