package dev.posterra.runner.grid;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.posterra.archive.Software;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a solve's bits depend on besides its inputs. Runners help each other only if theirs are equal. */
final class Fingerprint {
    private Fingerprint() {}

    static String ofThisProcess() {
        boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        return String.join(
                ", ",
                Software.nameAndVersion(),
                System.getProperty("java.vm.vendor") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                vectors ? "vector kernels" : "plain kernels",
                Stream.of("MaxVectorSize", "UseAVX", "UseSVE", "UseFMA")
                        .flatMap(Fingerprint::option)
                        .collect(Collectors.joining(" ")));
    }

    private static Stream<String> option(String name) {
        try {
            return Stream.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(jvm -> name + "=" + jvm.getVMOption(name).getValue())
                    .toList()
                    .stream();
        } catch (IllegalArgumentException notOfThisProcessor) {
            return Stream.empty();
        }
    }
}
