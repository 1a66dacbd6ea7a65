package dev.posterra.store;

import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.util.FileSystemUtils;

/** The stores on a real database. They start once for all the classes that use them. */
public final class SharedStore implements BeforeAllCallback {
    public static final int QUEUE_LIMIT = 12;

    private Running running;

    @EnableAutoConfiguration
    @Import(StoreConfiguration.class)
    static class Application {}

    private record Running(ConfigurableApplicationContext context, Path folder) implements AutoCloseable {
        static Running start() {
            try {
                Path folder = Files.createTempDirectory("posterra-objects");
                return new Running(
                        new SpringApplicationBuilder(Application.class)
                                .run(TestDatabase.create().arguments(folder, "--posterra.queue.limit=" + QUEUE_LIMIT)),
                        folder);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void close() throws IOException {
            context.close();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, any -> Running.start(), Running.class);
    }

    public <T> T bean(Class<T> type) {
        return running.context.getBean(type);
    }
}
