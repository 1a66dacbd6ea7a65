package dev.posterra.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** PostgreSQL outlives a parent that is killed outright. This stops such a server, so that a new one can start. */
final class OrphanedServer {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private OrphanedServer() {}

    static void stop(Path cluster) throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        List<String> lines;
        try {
            lines = Files.readAllLines(pidFile);
        } catch (NoSuchFileException stoppedCleanly) {
            return;
        }
        Optional<ProcessHandle> server = lines.stream()
                .findFirst()
                .filter(line -> line.matches("\\d{1,18}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
                .filter(process -> serves(process, cluster));
        if (server.isPresent()) {
            // Its clients died with their process, so it has no one to wait for.
            server.get().destroy();
            Instant deadline = Instant.now().plus(PATIENCE);
            while (serves(server.get(), cluster)) {
                if (Instant.now().isAfter(deadline)) {
                    throw new IOException("The PostgreSQL left from an earlier run (process "
                            + server.get().pid() + ") does not stop. Close its clients, or end it.");
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
        Files.deleteIfExists(pidFile);
    }

    /** After a reboot, or in a copied folder, the number may be another process's. A dead one has no command line. */
    private static boolean serves(ProcessHandle process, Path cluster) {
        try {
            Path commandLine = Path.of("/proc", String.valueOf(process.pid()), "cmdline");
            // The JDK may give no command line for a process in another user namespace, which is where root runs it.
            String command = Files.exists(commandLine)
                    ? new String(Files.readAllBytes(commandLine), UTF_8).replace('\0', ' ')
                    : process.info().commandLine().orElse("");
            return command.contains("postgres -D " + cluster + " ");
        } catch (IOException gone) {
            return false;
        }
    }
}
