package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.density.Noise;
import dev.posterra.proposals.Proposed;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import dev.posterra.tables.UploadOption;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** First jobs on public field data, from the folder {@code files} beside the reference cases. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class FieldDataTest {
    /** The noise is relative, but for the picks. An inferred one always gives χ² = 1, so its size is the test. */
    enum Site {
        TOBA("pairs-seislib-toba-8s.txt", "format=seislib", 0.07),
        KOENIGSEE("picks-koenigsee.sgt", "", 0.0009),
        GBALO("ves-gbalo.xlsx", "sounding=SE1", 0.13),
        SWPREPOST("disp-swprepost.csv", "", 0.0501);

        private final String file;
        private final String options;
        private final double mostNoise;

        Site(String file, String options, double mostNoise) {
            this.file = file;
            this.options = options;
            this.mostNoise = mostNoise;
        }

        Proposed propose() throws IOException {
            Map<UploadOption, String> given = new EnumMap<>(UploadOption.class);
            for (UploadOption option : UploadOption.values()) {
                Stream.of(options.split(" ", -1))
                        .filter(setting -> setting.startsWith(option.key() + "="))
                        .forEach(setting -> given.put(option, setting.substring(setting.indexOf('=') + 1)));
            }
            try (Content content =
                    Content.open(Project.cases().resolveSibling("files").resolve(file))) {
                return Proposed.of(Reading.of(content, given, id -> Optional.empty()));
            }
        }
    }

    private static void assertFits(Site site, JobSpec job) {
        Inverted result = Inverted.of(job);
        double scale = job.noise().infersScale() ? result.median(Noise.SCALE.name())[0] : 1;
        double noise = scale * job.noise().sigma(0);
        if (site != Site.KOENIGSEE) {
            noise /= Stream.of("time", "velocity", "apparentResistivity")
                    .filter(job.data()::has)
                    .mapToDouble(column -> job.data().numbers(column)[0])
                    .sum();
        }
        System.out.printf("%s: %s; noise %.3g%n", site, result, noise);
        assertThat(result.chiSquaredPerDatum()).isLessThan(1.1);
        assertThat(noise).isLessThan(site.mostNoise);
    }

    @Tag("validation")
    @ParameterizedTest
    @EnumSource
    void theUntouchedProposalFits(Site site) throws IOException {
        assertFits(site, site.propose().job());
    }

    @ParameterizedTest
    @EnumSource
    void theProposalDrawsNoWarning(Site site) throws IOException {
        assertThat(site.propose().proposal().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"GBALO", "SWPREPOST"})
    void aShortRunOfTheProposalFits(Site site) throws IOException {
        Proposed proposed = site.propose();
        ObjectNode budget = ((ObjectNode) proposed.proposal().spec()).withObject("/hyperparameters/budget");
        budget.put("gradients", budget.path("gradients").asLong() / 30);
        assertFits(site, proposed.job());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring", "british-isles", "dispersion", "sounding"})
    void theReferenceCasesRaiseNoAlarm(String name) {
        ReferenceCase reference = new ReferenceCase(name);
        assertThat(reference.read(reference.spec("auto", 1)).warnings()).isEmpty();
    }
}
