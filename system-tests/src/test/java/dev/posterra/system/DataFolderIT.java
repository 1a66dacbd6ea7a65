package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several embedded stacks that are started on one data folder. */
class DataFolderIT {
    private static final String REFUSAL = "Another Posterra is using";

    @TempDir
    Path folder;

    private final List<Launched> started = new ArrayList<>();

    @AfterEach
    void stopAll() {
        started.forEach(Launched::close);
    }

    private Launched start(String... arguments) throws IOException {
        Launched command = Launched.posterra(
                folder,
                Stream.concat(Stream.of(arguments), Stream.of("--data-dir", "the data"))
                        .toArray(String[]::new));
        started.add(command);
        return command;
    }

    private Launched serve() throws IOException {
        return start("serve", "--port", "0");
    }

    /** Gives the one that is not refused. */
    private Launched serveThriceAtOnce() throws IOException {
        List<Launched> servers = new ArrayList<>(List.of(serve(), serve(), serve()));
        await().atMost(Duration.ofMinutes(1))
                .until(() ->
                        servers.stream().filter(one -> one.process().isAlive()).count() < 2);
        for (Launched server : List.copyOf(servers)) {
            if (!server.process().isAlive()) {
                assertThat(server.text()).contains(REFUSAL, "the data");
                assertThat(server.awaitExit()).isEqualTo(1);
                servers.remove(server);
            }
        }
        assertThat(servers).hasSize(1);
        return servers.get(0);
    }

    @Test
    void oneStackHasTheFolderAndTheOthersLeaveItUnharmed() throws IOException {
        Launched first = serveThriceAtOnce();
        ContractClient api = first.api();
        String dataset = api.upload(Specs.csv());

        Launched late = serve();
        assertThat(late.awaitExit()).isEqualTo(1);
        assertThat(late.text()).contains(REFUSAL, "--url " + api.base());
        String job = api.submit(Specs.job(20));
        api.awaitPosterior(job);

        // This leaves its address, and its PostgreSQL running.
        first.kill();
        try (Launched next = serveThriceAtOnce()) {
            assertThat(next.api().get("/v1/datasets/" + dataset + "/content").text())
                    .isEqualTo(Specs.csv());
        }

        // Each needs a stack for a moment, so they take turns.
        for (Launched query : List.of(start("jobs"), start("status"))) {
            int status = query.awaitExit();
            assertThat(query.text()).contains(job.substring("/v1/jobs/".length()), "succeeded");
            assertThat(status).isZero();
        }
        assertThat(folder.resolve("the data/postgres/cluster/postmaster.pid")).doesNotExist();
    }
}
