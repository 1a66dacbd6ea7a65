package dev.posterra.store.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderObjectStoreTest extends ObjectStoreContract {
    @TempDir
    static Path folder;

    private static ObjectStore store;

    @BeforeAll
    static void start() {
        store = new FolderObjectStore(folder.resolve("objects"));
    }

    @Override
    ObjectStore store() {
        return store;
    }

    @Override
    Path files() {
        return folder.resolve("objects");
    }

    @Override
    Path home() {
        return files();
    }

    @Test
    void aKeyThatCannotBeDeletedIsNamedAndTheOthersGo() {
        store.put("stuck/a/b", new byte[1]);
        store.put("stuck/c", new byte[1]);
        assertThat(store.deleteAll(List.of("stuck/a", "stuck/c"))).containsOnlyKeys("stuck/a");
        assertThat(keys("stuck")).containsExactly("stuck/a/b");
    }
}
