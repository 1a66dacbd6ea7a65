package dev.posterra.store.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

class ObjectStoreSettingsTest {
    private static ObjectStoreSettings bind(Map<String, String> values) {
        return new Binder(new MapConfigurationPropertySource(values)).bindOrCreate("", ObjectStoreSettings.class);
    }

    @Test
    void exactlyOneStoreMustBeSet() {
        assertThatThrownBy(() -> bind(Map.of("folder", "")).open())
                .hasMessageContainingAll("Set posterra.object-store.folder", "s3.bucket");
        assertThatThrownBy(() -> bind(Map.of("folder", "objects", "s3.bucket", "posterra"))
                        .open())
                .hasMessageContaining("Keep one");
    }

    @Test
    void everyFaultOfABucketsSettingsIsNamedAndNoSecret() {
        ObjectStoreSettings settings = bind(Map.of(
                "s3.bucket", "s3://posterra/x",
                "s3.prefix", "a/../b",
                "s3.endpoint", "127.0.0.1:9000",
                "s3.secret-key", "hush"));
        assertThatThrownBy(settings.s3()::check)
                .hasMessageContainingAll("bucket must", "prefix must", "endpoint must", "go together")
                .hasMessageNotContaining("hush");
        assertThat(settings.toString()).doesNotContain("hush");
    }

    /** Runs in a class loader that lacks the SDK. */
    public static final class FolderUser implements Function<Path, Long> {
        @Override
        public Long apply(Path folder) {
            try (ObjectStore store =
                    bind(Map.of("folder", folder.toString(), "s3.bucket", "")).open()) {
                store.put("a", new byte[3]);
                return store.size("a");
            }
        }
    }

    @Test
    void aFolderLoadsNothingOfTheSdk(@TempDir Path folder) throws Exception {
        List<URL> withoutSdk = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("awssdk")) {
                withoutSdk.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(withoutSdk.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> loader.loadClass("software.amazon.awssdk.services.s3.S3Client"))
                    .isInstanceOf(ClassNotFoundException.class);
            Class<?> user = loader.loadClass(FolderUser.class.getName());
            assertThat(user.getMethod("apply", Path.class)
                            .invoke(user.getConstructor().newInstance(), folder))
                    .isEqualTo(3L);
        }
    }
}
