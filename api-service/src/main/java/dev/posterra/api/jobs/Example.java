package dev.posterra.api.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.documents.Documents;
import dev.posterra.problems.ExternalModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;

/**
 * One of the project's examples, which the build packs into the jar.
 *
 * @param text its job.yaml, whose opening comment describes it
 */
record Example(String id, String text) {
    private static final String FOLDER = "dev/posterra/api/examples/";
    private static final String SPEC = "job.yaml";

    static List<Example> all() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Resource spec :
                new PathMatchingResourcePatternResolver().getResources("classpath*:" + FOLDER + "*/" + SPEC)) {
            String id = spec.getURL().toString().replaceFirst(".*/([^/]+)/[^/]+$", "$1");
            examples.add(new Example(id, spec.getContentAsString(UTF_8)));
        }
        return examples.stream()
                .distinct()
                .sorted(Comparator.comparing(Example::id))
                .toList();
    }

    /** A fresh copy, in which {@code {file: name}} stands for one of its files. */
    JsonNode spec() {
        return Documents.parseYaml(text.getBytes(UTF_8));
    }

    /** The comment's first paragraph. */
    String description() {
        return text.lines()
                .takeWhile(line -> line.startsWith("# "))
                .map(line -> line.substring(2))
                .collect(Collectors.joining(" "));
    }

    boolean runsWith(ExternalModels models) {
        JsonNode model = spec().at("/problem/model");
        return model.isMissingNode() || models.byName().containsKey(model.asString());
    }

    byte[] file(String name) {
        try {
            return new ClassPathResource(FOLDER + id + "/" + name).getContentAsByteArray();
        } catch (IOException missing) {
            throw new IllegalStateException("The build left out " + name + " of the example " + id, missing);
        }
    }
}
