package dev.posterra.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * A class-data archive, from which later commands map their classes ready parsed and verified. The launcher asks for
 * one by having the JVM list what it loads in {@code ARCHIVE.PID}. Another JVM writes it, so that a failure there
 * cannot harm a job, and so that a JRE without an archive of its own will do.
 */
record ClassArchive(Path loadedClasses) {
    static Optional<ClassArchive> wanted() {
        return Optional.ofNullable(System.getProperty("posterra.loadedClasses"))
                .map(list -> new ClassArchive(Path.of(list)));
    }

    /** Most commands end without having started a service, and then the list is of no use. */
    void discardListAtExit() {
        loadedClasses.toFile().deleteOnExit();
    }

    void write() {
        write(List.of());
    }

    /** For a server, whose first jobs come before it. */
    void writeInSpareTime() {
        write(List.of("nice", "-n19"));
    }

    /** Where the JVM cannot do it, the archive is left empty, so that no one tries again. */
    private void write(List<String> prefix) {
        Path archive = Path.of(loadedClasses.toString().replaceFirst("\\.\\d+$", ""));
        Path list = temporary(".list");
        Path unfinished = temporary(".unfinished");
        try {
            // The JVM is still writing its last line.
            String loaded = Files.readString(loadedClasses, StandardCharsets.ISO_8859_1);
            Files.writeString(list, loaded.substring(0, loaded.lastIndexOf('\n') + 1), StandardCharsets.ISO_8859_1);
            int status = dump(prefix, list, unfinished);
            if (wasStopped(status)) {
                return;
            }
            if (status != 0) {
                Files.deleteIfExists(unfinished);
                Files.createFile(unfinished);
            }
            Files.move(unfinished, archive, StandardCopyOption.ATOMIC_MOVE);
            deleteAllBut(archive);
        } catch (IOException | IllegalStateException failure) {
            LoggerFactory.getLogger(ClassArchive.class).info("No class archive was made: {}", failure.toString());
        }
    }

    private Path temporary(String suffix) {
        Path file = Path.of(loadedClasses + suffix);
        file.toFile().deleteOnExit();
        return file;
    }

    private static int dump(List<String> prefix, Path list, Path archive) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xshare:dump",
                "-XX:+UseSerialGC",
                "--add-modules=jdk.incubator.vector",
                // The archive is tied to the width of pointers, which follows the size of the heap.
                "-XX:" + (System.getProperty("java.vm.compressedOopsMode") == null ? "-" : "+") + "UseCompressedOops",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + archive,
                "-cp",
                System.getProperty("java.class.path")));
        Process java = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(java::destroyForcibly));
        return java.onExit().join().exitValue();
    }

    /** By SIGHUP, SIGINT, SIGKILL or SIGTERM. */
    private static boolean wasStopped(int status) {
        return Set.of(1, 2, 9, 15).contains(status - 128);
    }

    /** Those of earlier builds, and whatever killed commands have left. */
    private static void deleteAllBut(Path archive) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(archive.resolveSibling(""), "classes-*.jsa*")) {
            for (Path file : files) {
                if (!file.equals(archive)) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
