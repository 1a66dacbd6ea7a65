package dev.posterra.command;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Keeps HotSpot's C2 from the code that starts the service. Left alone it spends a whole core on class loading and
 * reflection that will hardly run again, and the solver, which crawls until C2 has compiled it, waits in line behind
 * them. Only methods that grow hot during the pause stay with the quick compiler, and C2 still inlines those.
 */
final class OptimisingCompiler {
    /**
     * A job that was in the queue may begin before the pause ends, so the solver's code is never held back. Nor is that
     * which unpacks and hashes PostgreSQL's programs.
     */
    private static final String DIRECTIVES = """
            [{match: ["dev/posterra/*.*", "dev/ludovic/*.*", "jdk/incubator/*.*", "jdk/internal/vm/vector/*.*",
                      "org/hipparchus/*.*", "org/apache/commons/rng/*.*", "java/lang/*Math*.*", "java/lang/FdLibm*.*",
                      "org/tukaani/*.*", "sun/security/provider/*.*"],
              c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]""";

    private OptimisingCompiler() {}

    static void pause() {
        try {
            Path file = Files.createTempFile("posterra-directives", ".json");
            try {
                Files.writeString(file, DIRECTIVES);
                command("compilerDirectivesAdd", "\"" + file + "\"");
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            unavailable(failure);
        }
    }

    static void resume() {
        command("compilerDirectivesClear");
    }

    private static void command(String name, String... arguments) {
        boolean bare = arguments.length == 0;
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            name,
                            bare ? new Object[0] : new Object[] {arguments},
                            bare ? new String[0] : new String[] {String[].class.getName()});
        } catch (JMException | JMRuntimeException failure) {
            unavailable(failure);
        }
    }

    private static void unavailable(Exception failure) {
        LoggerFactory.getLogger(OptimisingCompiler.class)
                .info("This JVM takes no compiler directives, and may start more slowly: {}", failure.toString());
    }
}
