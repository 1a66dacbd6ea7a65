package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against millions of Metropolis steps on other people's solvers. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class LayeredCasesTest {
    private static void check(String name, String method, long seed) {
        ReferenceCase layered = new ReferenceCase(name);
        ReferenceCase.Errors errors = layered.errorsOf(layered.spec(method, seed));
        assertThat(errors.worstMean()).isLessThan(method.equals("flow") ? 0.25 : 0.15);
        assertThat(errors.std(1)).isLessThan(method.equals("flow") ? 0.2 : 0.1);
    }

    @ParameterizedTest
    @CsvSource({"sounding, auto", "sounding, nuts", "sounding, flow", "dispersion, auto"})
    void oneSeed(String name, String method) {
        check(name, method, 1);
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({
        "sounding, auto", "sounding, nuts", "sounding, metropolis", "sounding, flow",
        "dispersion, auto", "dispersion, nuts", "dispersion, metropolis", "dispersion, flow"
    })
    void severalSeeds(String name, String method) {
        LongStream.rangeClosed(1, 3).forEach(seed -> check(name, method, seed));
    }
}
