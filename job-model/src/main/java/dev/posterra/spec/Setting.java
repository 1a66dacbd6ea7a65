package dev.posterra.spec;

import dev.posterra.density.GaussianNoise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.problems.DataRows;
import dev.posterra.problems.Datasets;
import dev.posterra.problems.ProblemSpec;
import dev.posterra.problems.Survey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code problem} and {@code data} that both kinds of spec have, as far as they could be read. */
record Setting(
        Datasets datasets,
        Optional<ProblemSpec> problem,
        Optional<DataRows> data,
        Optional<List<Field>> fields,
        Optional<Survey> survey) {
    static Setting read(Node root, Environment environment) {
        Datasets datasets = new Datasets(environment.tables());
        Optional<ProblemSpec> problem = ProblemSpec.read(root.at("problem"));
        Optional<DataRows> data = DataRows.read(root.at("data"), problem.map(ProblemSpec::layout), datasets);
        return new Setting(
                datasets,
                problem,
                data,
                problem.map(known -> known.fields(data)),
                problem.flatMap(known -> data.map(known::survey)));
    }

    boolean isPositive(Optional<Field> field) {
        return problem.flatMap(known -> field.map(known::isPositive)).orElse(false);
    }

    /** Without data, only the form of the noise is checked. */
    Optional<GaussianNoise> readNoise(Node noise) {
        if (problem.isEmpty() || data.isEmpty()) {
            NoiseSpec.readRule(noise);
            return Optional.empty();
        }
        return NoiseSpec.read(noise, data.get(), problem.get().layout());
    }

    static @Nullable String readName(Node root) {
        return root.at("name").isPresent() ? root.at("name").text(Text.LONGEST_NAME) : null;
    }
}
