package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.problems.DataRows;
import dev.posterra.problems.Datasets;
import dev.posterra.problems.Domain;
import dev.posterra.problems.FixedNodes;
import dev.posterra.problems.ProblemSpec;
import dev.posterra.problems.Recording;
import dev.posterra.problems.Survey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@code problem} and {@code data} that both kinds of spec have, as far as they could be read. The
 * fields end with {@code noiseScale} where the spec's {@code prior} or {@code model} names it.
 */
record Setting(
        Datasets datasets,
        Optional<ProblemSpec> problem,
        Optional<DataRows> data,
        Optional<List<Field>> fields,
        Optional<Survey> survey) {
    static Setting read(Node root, Environment environment, Node fieldMap) {
        Datasets datasets = new Datasets(
                environment.tables(),
                root.json().path("problem").path("lengthUnit").stringValue(null));
        Optional<ProblemSpec> problem = ProblemSpec.read(root.at("problem"), environment.models(), datasets);
        Node node = root.at("data");
        Optional<DataRows> data = problem.flatMap(known -> known.readData(node, datasets));
        // Rows and datasets can be checked a little without their problem, and sources and receivers not at all.
        if (problem.isEmpty() && !node.json().has("sources")) {
            data = DataRows.read(node, List.of(), datasets);
        }
        return of(datasets, problem, data, fieldMap.json().hasNonNull(Noise.SCALE.name()));
    }

    private static Setting of(
            Datasets datasets, Optional<ProblemSpec> problem, Optional<DataRows> data, boolean scaled) {
        return new Setting(
                datasets,
                problem,
                data,
                problem.flatMap(known -> known.fields(data)).map(fields -> scaled ? Noise.withScale(fields) : fields),
                problem.flatMap(known -> data.map(known::survey)));
    }

    /** For a setting that had no errors. */
    Setting withLayers(int layers) {
        return of(datasets, problem.map(known -> known.withLayers(layers)), data, isScaled());
    }

    private boolean isScaled() {
        return fields.orElse(List.of()).contains(Noise.SCALE);
    }

    Domain domain(Optional<Field> field) {
        return field.equals(Optional.of(Noise.SCALE))
                ? Domain.POSITIVE
                : problem.flatMap(known -> field.map(known::domain)).orElse(Domain.ANY);
    }

    /** Reads a {@code prior} or a {@code model}, and has the problem check its fields against each other. */
    <T> Optional<List<T>> readFields(
            Node map,
            Survey.Use use,
            BiFunction<Node, Optional<Field>, Optional<T>> reader,
            Function<T, IntToDoubleFunction> least,
            Function<T, IntToDoubleFunction> most) {
        fields.ifPresent(known -> problem.orElseThrow()
                .fillDefaults(
                        map,
                        known.stream()
                                .filter(field -> !field.equals(Noise.SCALE))
                                .toList(),
                        use));
        // It is optional, but a near miss should suggest it.
        map.at(Noise.SCALE.name());
        Optional<List<T>> results = FieldMap.read(map, fields, reader);
        results.ifPresent(read -> {
            Map<String, ProblemSpec.Range> ranges = new HashMap<>();
            for (int k = 0; k < read.size(); k++) {
                Field field = fields.orElseThrow().get(k);
                ranges.put(
                        field.name(),
                        new ProblemSpec.Range(
                                map.at(field.name()), field.size(), least.apply(read.get(k)), most.apply(read.get(k))));
            }
            problem.orElseThrow().check(ranges);
        });
        return results;
    }

    /** Without data, only the form of the noise is checked. */
    Optional<Noise> readNoise(Node root, Environment environment) {
        Node noise = root.at("noise");
        // Traces that do not fit must be refused before they are read.
        if (data.isEmpty()
                || (survey.orElseThrow() instanceof Recording recording
                        && !environment.checkMemory(
                                root.at("data"),
                                recording.dataBytes(),
                                "Use fewer or shorter traces, or sample them more coarsely."))) {
            NoiseSpec.readForm(noise);
            return Optional.empty();
        }
        return NoiseSpec.readLikelihood(noise, data.get(), survey.orElseThrow())
                .map(known -> isScaled() ? known.withInferredScale() : known);
    }

    Setting within(Survey.Bounds bounds) {
        return new Setting(datasets, problem, data, fields, survey.map(known -> known.within(bounds)));
    }

    Survey.Cost cost(Survey.Use use) {
        return survey.orElse(Survey.UNUSABLE).cost(use);
    }

    FixedNodes fixedNodes(Optional<Field> field) {
        return problem.flatMap(known -> field.map(known::fixedNodes)).orElse(FixedNodes.NONE);
    }

    /** For a setting that had no errors. */
    List<String> warnings(Noise noise) {
        Survey known = survey.orElseThrow();
        List<String> warnings = new ArrayList<>(known.solverWarnings());
        warnings.addAll(known.warnings(noise));
        if (known instanceof Recording recording) {
            warnings.addAll(TraceNoise.warnings(data.orElseThrow().table(), noise, recording));
        }
        return warnings;
    }

    static long readSeed(Node root) {
        return root.at("seed").orDefault(1).integer(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    static int readPriority(Node root) {
        return (int) root.at("priority").orDefault(0).integer(-100, 100);
    }

    static @Nullable String readName(Node root) {
        return root.at("name").isPresent() ? root.at("name").text(Text.LONGEST_NAME) : null;
    }
}
