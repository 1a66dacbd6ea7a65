package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that the Dockerfile copies into its image, laid out in a folder from this checkout's build. */
record Image(Path root) {
    private static final Pattern COPY = Pattern.compile("COPY --from=build /source/(\\S+) /(\\S+)");

    static String dockerfile() throws IOException {
        return Files.readString(Project.root().resolve("Dockerfile"));
    }

    /** With copies and not links, so that whatever a script or a jar finds beside itself is the image's. */
    static Image layOut(Path root) throws IOException {
        List<MatchResult> copies = COPY.matcher(dockerfile()).results().toList();
        assertThat(copies).hasSize((int) dockerfile()
                .lines()
                .filter(line -> line.startsWith("COPY --from"))
                .count());
        for (MatchResult copy : copies) {
            Path from = Project.root().resolve(copy.group(1));
            assertThat(from)
                    .as("The Dockerfile copies it, so the build must make it")
                    .exists();
            try (Stream<Path> files = Files.walk(from)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path to = root.resolve(copy.group(2)).resolve(from.relativize(file));
                    Files.createDirectories(to.getParent());
                    Files.copy(file, to, StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        return new Image(root);
    }

    /** Where an absolute path of the container is. */
    Path at(String path) {
        return root.resolve(path.substring(1));
    }

    /** Starts one of the image's programs on this JDK, with the container's /tmp as its home and working folder. */
    Launched start(Map<String, String> environment, List<String> command) throws IOException {
        Path scratch = Files.createDirectories(at("/tmp"));
        Map<String, String> all = new HashMap<>(environment);
        all.put("PATH", Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + System.getenv("PATH"));
        all.put(
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1 -Daws.disableEc2Metadata=true -Djava.io.tmpdir='%s' -Duser.home='%s'"
                        .formatted(scratch, scratch));
        List<String> words = new ArrayList<>(command);
        words.set(0, at("/opt/posterra/bin").resolve(command.get(0)).toString());
        return Launched.start(scratch, words, all);
    }

    /** The output of a program that must succeed. */
    String run(Map<String, String> environment, List<String> command) throws IOException {
        try (Launched program = start(environment, command)) {
            int status = program.awaitExit();
            assertThat(status).as("%s: %s", command, program.text()).isZero();
            return program.text();
        }
    }
}
