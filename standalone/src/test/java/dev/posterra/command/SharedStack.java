package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.TestDatabase;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The API and a runner in this JVM, on a real database. It starts once for all the classes that use it. */
final class SharedStack implements BeforeAllCallback {
    private Running running;

    private record Running(ConfigurableApplicationContext context, ContractClient api, ModelServer model, Path folder)
            implements AutoCloseable {
        static Running start() {
            try {
                Path folder = Files.createTempDirectory("posterra-objects");
                ModelServer model = new ModelServer(false);
                ConfigurableApplicationContext context = new SpringApplicationBuilder(EmbeddedStack.Application.class)
                        .run(TestDatabase.create()
                                .arguments(
                                        folder,
                                        "--posterra.models.toy.url=" + model.url(),
                                        "--posterra.models.toy.first-wait=5ms",
                                        "--posterra.limits.simulation=100ms",
                                        "--posterra.runner.checkpoint-interval=200ms"));
                int port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
                return new Running(context, new ContractClient(port), model, folder);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void close() throws IOException {
            context.close();
            model.close();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, any -> Running.start(), Running.class);
    }

    <T> T bean(Class<T> type) {
        return running.context.getBean(type);
    }

    ContractClient api() {
        return running.api;
    }

    ModelServer model() {
        return running.model;
    }

    /** The folder in the object store of the job with this path. */
    Path objectsOf(String job) {
        return running.folder.resolve(job.substring("/v1/".length()));
    }

    /** The posterior has exactly these, and none is blank. */
    void assertFigures(String posterior, String... names) throws IOException {
        assertThat(api().get(posterior).json(200).path("figures").valueStream().map(JsonNode::asString))
                .containsExactly(names);
        for (String name : names) {
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                    api().get(posterior + "/figures/" + name + ".png").bytes()));
            assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                            .distinct()
                            .count())
                    .isGreaterThan(100);
        }
    }
}
