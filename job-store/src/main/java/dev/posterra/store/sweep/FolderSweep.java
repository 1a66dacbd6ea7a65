package dev.posterra.store.sweep;

import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.objects.ObjectStore.Entry;
import dev.posterra.store.sweep.LostFolders.Fate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One walk through the object store's folders. It lists before it reads rows, and holds about a page of keys. */
final class FolderSweep {
    private static final Logger LOG = LoggerFactory.getLogger(FolderSweep.class);

    private final ObjectStore objects;
    private final LostFolders lost;
    private final JobLeftovers leftovers;
    private final boolean trusted;
    private final Instant deadBefore;
    private final Swept.Tally tally;
    private int undeleted;

    /** An upload whose newest object is from before {@code deadBefore}, by the store's clock, is taken for dead. */
    FolderSweep(ObjectStore objects, LostFolders lost, boolean trusted, Instant deadBefore, Swept.Tally tally) {
        this.objects = objects;
        this.lost = lost;
        this.trusted = trusted;
        this.deadBefore = deadBefore;
        this.tally = tally;
        leftovers = new JobLeftovers(lost.sql(), objects);
    }

    /** The objects that the store has refused to delete. */
    int undeleted() {
        return undeleted;
    }

    void walk(Area area, Runnable beforeEachPage) {
        Map<UUID, List<Entry>> folders = new LinkedHashMap<>();
        objects.list(area.folder, page -> {
            beforeEachPage.run();
            for (Entry entry : page) {
                area.ownerOf(entry.key())
                        .ifPresent(id -> folders.computeIfAbsent(id, any -> new ArrayList<>())
                                .add(entry));
            }
            // The last folder may go on in the next page.
            List<UUID> whole = folders.keySet().stream()
                    .limit(Math.max(0, folders.size() - 1))
                    .toList();
            Map<UUID, List<Entry>> batch = new LinkedHashMap<>();
            whole.forEach(id -> batch.put(id, folders.remove(id)));
            sweep(area, batch);
        });
        sweep(area, folders);
    }

    private void sweep(Area area, Map<UUID, List<Entry>> folders) {
        if (folders.isEmpty()) {
            return;
        }
        Set<UUID> owned = lost.withRows(area, folders.keySet());
        folders.forEach((id, entries) -> {
            if (!owned.contains(id)) {
                reasonToDelete(area, id, entries).ifPresent(reason -> {
                    if (delete(reason, entries)) {
                        // In a file system, the folder itself is left.
                        objects.delete(area.folderOf(id));
                    }
                });
            }
        });
        if (area == Area.JOBS) {
            for (JobLeftovers.Job job : leftovers.read(folders.keySet())) {
                delete(Swept.SUPERSEDED, leftovers.among(job, folders.getOrDefault(job.id(), List.of())));
            }
        }
    }

    private Optional<Swept> reasonToDelete(Area area, UUID id, List<Entry> entries) {
        Optional<Fate> fate = lost.fate(area, id);
        if (fate.isPresent()) {
            return fate.filter(known -> known != Fate.SPARED)
                    .map(known -> known == Fate.DELETED ? Swept.DELETED : Swept.ORPHAN);
        }
        if (!entries.stream().allMatch(entry -> area.isOwn(entry.key()))) {
            return Optional.empty();
        }
        if (!trusted) {
            lost.decide(area, id, Fate.SPARED);
            return Optional.empty();
        }
        boolean dead = entries.stream().allMatch(entry -> entry.modified().isBefore(deadBefore));
        return dead && lost.decide(area, id, Fate.ABANDONED) ? Optional.of(Swept.ORPHAN) : Optional.empty();
    }

    /** Returns whether all are gone. */
    private boolean delete(Swept reason, List<Entry> entries) {
        Map<String, String> kept =
                objects.deleteAll(entries.stream().map(Entry::key).toList());
        kept.entrySet().stream()
                .findFirst()
                .ifPresent(first -> LOG.warn("{} objects were not deleted, among them {}", kept.size(), first));
        undeleted += kept.size();
        tally.add(
                reason,
                entries.size() - kept.size(),
                entries.stream()
                        .filter(entry -> !kept.containsKey(entry.key()))
                        .mapToLong(Entry::size)
                        .sum());
        return kept.isEmpty();
    }
}
