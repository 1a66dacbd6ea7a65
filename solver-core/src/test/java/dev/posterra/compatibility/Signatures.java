package dev.posterra.compatibility;

import com.sun.tdk.signaturetest.Setup;
import com.sun.tdk.signaturetest.SignatureTest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** SigTest's signature file of one release. */
record Signatures(Path file) {
    void record(Path classes, String version) {
        StringWriter log = new StringWriter();
        Setup setup = new Setup();
        setup.run(options(classes, "-ApiVersion", version), new PrintWriter(log, true), null);
        if (!setup.isPassed()) {
            throw new IllegalStateException(setup + "\n" + log);
        }
    }

    /** SigTest's report, if code that was written or compiled for the release could break on these classes. */
    Optional<String> breakage(Path classes) {
        return Stream.of("src", "bin")
                .flatMap(mode -> breakage(classes, mode).stream())
                .findFirst();
    }

    private Optional<String> breakage(Path classes, String mode) {
        StringWriter log = new StringWriter();
        SignatureTest test = new SignatureTest();
        test.run(options(classes, "-Backward", "-Mode", mode), new PrintWriter(log, true), null);
        return test.isPassed() ? Optional.empty() : Optional.of(test + "\n" + log);
    }

    private String[] options(Path classes, String... more) {
        return Stream.concat(
                        Stream.of(
                                "-Static",
                                "-BootCP",
                                "-Classpath",
                                classes.toString(),
                                "-Package",
                                "dev.posterra",
                                "-FileName",
                                file.toString()),
                        Stream.of(more))
                .toArray(String[]::new);
    }
}
