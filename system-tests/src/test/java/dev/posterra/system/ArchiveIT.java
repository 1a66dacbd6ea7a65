package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout, on a JRE that has only the modules that the manual asks for. */
class ArchiveIT {
    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    @TempDir
    Path folder;

    private Path jre;
    private Path installed;

    private static String find(String regex, String file) throws IOException {
        Matcher matcher =
                Pattern.compile(regex).matcher(Files.readString(Project.root().resolve(file)));
        assertThat(matcher.find()).as("%s in %s", regex, file).isTrue();
        return matcher.group(1);
    }

    private static String succeed(Launched command) throws IOException {
        int status = command.awaitExit();
        assertThat(status).as(command.text()).isZero();
        return command.text();
    }

    private void run(Object... command) throws IOException {
        succeed(Launched.start(folder, Stream.of(command).map(String::valueOf).toList()));
    }

    private void install() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        jre = folder.resolve("a small jre");
        String modules = find("jlink --add-modules (\\S+)", "docs/command.md");
        run(Path.of(System.getProperty("java.home"), "bin", "jlink"), "--add-modules", modules, "--output", jre);
        assertThat(jre.resolve("bin/javac")).doesNotExist();

        String name = "posterra-" + find("<artifactId>posterra</artifactId>\\s*<version>([^<]+)", "pom.xml");
        Path programs = Files.createDirectory(folder.resolve("our programs"));
        run("tar", "-xzf", Project.root().resolve("standalone/target/" + name + ".tar.gz"), "-C", programs);
        installed = programs.resolve(name);
        Files.createSymbolicLink(folder.resolve("posterra"), installed.resolve("posterra"));
    }

    /** Through a link, in the user's home, and with nothing of this environment. */
    private Launched posterra(List<String> asUser, Path home, String javaOptions, String... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(asUser);
        command.addAll(List.of("env", "-i", "PATH=/usr/bin:/bin", "HOME=" + home, "POSTERRA_JAVA_HOME=" + jre));
        command.add("POSTERRA_JAVA_OPTS=" + javaOptions);
        command.add(folder.resolve("posterra").toString());
        command.addAll(List.of(arguments));
        return Launched.start(home, command);
    }

    /** Only root can try both kinds of user. Anyone else runs it twice as themselves. */
    @Test
    void itRunsTheMainJobForRootAndForAnOrdinaryUser() throws IOException {
        install();
        Path ownHome = Files.createDirectory(folder.resolve("own home"));
        Path otherHome = Files.createDirectory(folder.resolve("other home"));
        List<String> asOther = List.of();
        if (IS_ROOT) {
            run("chown", "nobody:", otherHome);
            asOther = List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups");
        }

        String example = installed.resolve("examples/ring-tomography").toString();
        // A coarser mesh spares half a minute.
        Path spec = Path.of(example, "job.yaml");
        Files.writeString(spec, Files.readString(spec).replace("refinement: 4", "refinement: 2"));
        try (Launched own = posterra(List.of(), ownHome, "", "run", example);
                Launched other = posterra(asOther, otherHome, "", "run", example, "--threads", "1")) {
            assertThat(succeed(other)).contains("chi-squared 0.").doesNotContain("left out");
            assertThat(succeed(own)).contains("chi-squared 0.").doesNotContain("left out");
        }
        for (Path home : List.of(ownHome, otherHome)) {
            assertThat(home.resolve("posterra-results/ring-tomography/mean.png"))
                    .isNotEmptyFile();
            assertThat(Files.getOwner(home.resolve(".posterra/postgres/cluster")))
                    .isEqualTo(Files.getOwner(home));
        }
        String numbers = "posterra-results/ring-tomography/velocity.csv";
        assertThat(otherHome.resolve(numbers)).hasSameBinaryContentAs(ownHome.resolve(numbers));

        // This JRE has no archive of classes, so with this option it starts only on the one that the run has made.
        assertThat(succeed(posterra(asOther, otherHome, "-Xshare:on", "--version")))
                .contains(installed.getFileName().toString().replace("posterra-", "posterra "));
        assertThat(installed.resolve("LICENSE")).content().contains("Apache License");
        assertThat(installed.resolve("NOTICE")).isNotEmptyFile();
    }
}
