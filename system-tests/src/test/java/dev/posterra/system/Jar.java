package dev.posterra.system;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The two services, as they are packaged. */
enum Jar {
    API("api-service"),
    RUNNER("job-runner");

    /** Halves the cost of starting, for tests whose jobs need no vector kernel. */
    static final List<String> QUICK_START = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote");

    private final String module;

    Jar(String module) {
        this.module = module;
    }

    Path path() {
        return Project.root().resolve(module + "/target/" + module + "-exec.jar");
    }

    Launched start(Path folder, List<String> javaOptions, Map<String, String> environment, String... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Daws.disableEc2Metadata=true"));
        command.addAll(javaOptions);
        command.addAll(List.of("-jar", path().toString(), "--logging.level.org.springframework.boot.tomcat=info"));
        command.addAll(List.of(arguments));
        return Launched.start(folder, command, environment);
    }
}
