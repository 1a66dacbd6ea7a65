package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Spring ignores a variable that is misspelt, so those of the image, the compose files and the chart are looked up. */
class DeployedSettingsTest {
    private static final Pattern VARIABLE =
            Pattern.compile("\\b(POSTERRA|SPRING|SERVER|LOGGING|MANAGEMENT)_[A-Z0-9_]+");

    private static Set<String> known;

    @BeforeAll
    static void findSettings() throws IOException {
        List<String> names = new ArrayList<>(new Settings().names());
        for (Resource metadata : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            Documents.JSON
                    .readTree(metadata.getContentAsByteArray())
                    .path("properties")
                    .forEach(property -> names.add(property.path("name").asString()));
        }
        known = names.stream()
                .map(name -> name.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Dockerfile", "docker-compose.yml", "docker/grid.yml", "helm/templates"})
    void everyVariableIsASetting(String place) throws IOException {
        Set<String> variables = new TreeSet<>();
        for (Path file : Release.filesUnder(Project.root().resolve(place))) {
            VARIABLE.matcher(Files.readString(file).replaceAll("(?m)^\\s*#.*", ""))
                    .results()
                    .forEach(variable -> variables.add(variable.group()));
        }
        // The entry point reads this one.
        variables.remove("POSTERRA_JAVA_OPTS");
        assertThat(variables)
                .isNotEmpty()
                .filteredOn(variable -> !known.contains(variable))
                .isEmpty();
    }
}
