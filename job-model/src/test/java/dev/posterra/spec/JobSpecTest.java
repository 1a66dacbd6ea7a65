package dev.posterra.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.posterra.documents.Documents;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.methods.MethodSpec;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class JobSpecTest {
    private static final UUID DATASET = UUID.randomUUID();

    private Table dataset = Reading.of(Reading.CSV, Specs.csv().getBytes(UTF_8)).table();
    private final Environment environment =
            new Environment(id -> Optional.of(dataset).filter(any -> id.equals(DATASET)), 1_000_000_000, 2);

    static ObjectNode with(ObjectNode spec, String pointer, String json) {
        int split = pointer.lastIndexOf('/');
        ((ObjectNode) spec.at(pointer.substring(0, split)))
                .set(
                        pointer.substring(split + 1),
                        Specs.json("{'v': " + json + "}").get("v"));
        return spec;
    }

    static Map<String, String> errorsOf(Runnable read) {
        return catchThrowableOfType(InvalidInputException.class, read::run).errors().stream()
                .collect(Collectors.toMap(FieldError::pointer, FieldError::detail, (a, b) -> a + b));
    }

    private Map<String, String> errors(JsonNode spec) {
        return errorsOf(() -> JobSpec.read(spec, environment));
    }

    @Test
    void defaultsAreFilledInAndReadBackTheSame() {
        ObjectNode spec = Specs.job(1);
        spec.remove("hyperparameters");
        JobSpec read = JobSpec.read(spec, environment);
        assertThat(read.document().at("/method").asString()).isEqualTo("auto");
        assertThat(read.document().at("/problem/interpolation").asString()).isEqualTo("bspline");
        assertThat(read.method().name()).isEqualTo("auto");
        JobSpec again = JobSpec.read(read.document(), environment);
        assertThat(again.document()).isEqualTo(read.document());
        assertThat(again.method().name()).isEqualTo("auto");

        MethodSpec ofFixedLength = JobSpec.read(Specs.job(500), environment).method();
        assertThat(ofFixedLength.name()).isEqualTo("advi-fullrank");
        assertThat(ofFixedLength.iterations()).isEqualTo(500);
    }

    @Test
    void everyFaultIsNamedAtOnceWithItsCure() {
        ObjectNode spec = Specs.job(100);
        with(spec, "/problem/refinement", "0");
        with(spec, "/data/rows/3/receiverX", "30");
        with(spec, "/prior/velocity/lower", "5");
        with(spec, "/hyperparameters/iteratons", "5");
        with(spec, "/a~b", "1");

        Map<String, String> errors = errors(spec);

        assertThat(errors)
                .containsOnlyKeys(
                        "/problem/refinement",
                        "/data/rows/3/receiverX",
                        "/prior/velocity/lower",
                        "/hyperparameters/iteratons",
                        "/a~0b");
        assertThat(errors.get("/data/rows/3/receiverX")).contains("x = 30", "outside the grid", "-3 to 3", "Widen");
        assertThat(errors.get("/prior/velocity/lower")).contains("lower (5) is above upper (4)");
        assertThat(errors.get("/hyperparameters/iteratons")).contains("Did you mean 'iterations'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /problem/type               | 'travel-time'                              | /problem/type                | Did you mean 'traveltime'
            /problem/lengthUnit         | null                                       | /problem/lengthUnit          | required
            /problem/grid/x/step        | -1                                         | /problem/grid/x/step         | ascend
            /problem/grid/x/count       | 7.5                                        | /problem/grid/x/count        | whole number
            /problem/grid/x/count       | 2000000000                                 | /problem/grid                | too large for memory
            /problem/refinement         | 256                                        | /problem                     | of memory
            /problem/grid/x/count       | 1000                                       | /method                      | psvi
            /data                       | {'file': '/etc/passwd'}                    | /data/file                   | opens no files
            /data                       | {'dataset': 'nope'}                        | /data/dataset                | no dataset
            /data/rows                  | []                                         | /data/rows                   | at least one
            /data/rows/2/sigma          | 0                                          | /data/rows/2/sigma           | above 0
            /data/rows/2/time           | null                                       | /data/rows/2/time            | empty
            /data/rows/2/time           | -1                                         | /data/rows/2/time            | 0 or more
            /data/rows/2/time           | '1.5'                                      | /data/rows/2/time            | the text
            /noise                      | {'sigma': 1, 'scale': 2}                   | /noise                       | exactly one
            /noise                      | {'relative': 1e999}                        | /noise/relative              | above 0
            /prior/velocity/lower       | 0                                          | /prior/velocity/lower        | above 0
            /prior/velocity/lower       | [1, 2]                                     | /prior/velocity/lower        | 42 are needed
            /prior/velocity/upper       | {'byDepth': [4, 4, 4, 0.5, 4, 4]}          | /prior/velocity/lower        | at node 21
            /prior/velocity/upper       | 1                                          | /prior                       | nothing to infer
            /prior/velocity             | {'type': 'normal', 'mean': 2, 'std': 0}    | /prior/velocity/std          | above 0
            /method                     | 'PSVI'                                     | /method                      | Did you mean 'psvi'
            /hyperparameters/kernel     | 4                                          | /hyperparameters/kernel      | odd
            /hyperparameters/kernel     | [3, 3, 3]                                  | /hyperparameters/kernel      | each axis
            /prior/velocity             | {'type': 'log-normal', 'median': 2, 'logStd': 0} | /prior/velocity/logStd | natural logarithm
            /prior/velocity             | {'type': 'gaussian-field', 'mean': 2, 'std': 1} | /prior/velocity/correlationLength | required
            /prior/velocity/smoothing   | {'std': {'z': 1}}                          | /prior/velocity/smoothing/std/z | no field
            /prior/velocity/smoothing   | 0.1                                        | /prior/velocity/smoothing    | second differences
            /prior/velocity/correlationLength | 3                                    | /prior/velocity/correlationLength | no field
            /prior/noiseScale           | {'type': 'uniform', 'lower': 0, 'upper': 2} | /prior/noiseScale/lower     | above 0
            /prior/noisescale           | {'type': 'uniform', 'lower': 1, 'upper': 2} | /prior/noisescale           | Did you mean 'noiseScale'
            /noise                      | {'distribution': 'student'}                | /noise/distribution          | student-t
            /noise                      | {'sigma': 1, 'degreesOfFreedom': 3}        | /noise/degreesOfFreedom      | Only Student-t
            /hyperparameters/budget     | {'seconds': 5}                             | /hyperparameters/budget      | either iterations or a budget
            /name                       | 'a\\u0000b'                                | /name                        | one line
            /seed                       | 1e30                                       | /seed                        | whole number
            """)
    void oneFaultGivesOneError(String pointer, String value, String at, String words) {
        ObjectNode spec = with(Specs.job(100), pointer, value);
        if (at.equals("/method") && !pointer.equals(at)) {
            spec.put("method", "advi-fullrank");
        }
        assertThat(errors(spec))
                .containsOnlyKeys(at)
                .extractingByKey(at)
                .asString()
                .contains(words);
    }

    /** Whatever stands in the place of any part, the answer is a spec or a list of errors. */
    @Test
    void noMutationEscapesAsAnotherException() {
        ObjectNode whole = (ObjectNode)
                JobSpec.read(Specs.job(100).put("method", "psvi"), environment).document();
        assertThat(mutate(whole, spec -> JobSpec.read(spec, environment))).isGreaterThan(300);
        assertThat(mutate(Specs.simulation(), spec -> SimulationSpec.read(spec, environment)))
                .isGreaterThan(200);
    }

    /** Returns how many mutations were refused. */
    static int mutate(ObjectNode spec, Consumer<JsonNode> read) {
        List<String> pointers = new ArrayList<>();
        collect(spec, "", pointers);
        int refused = 0;
        for (String pointer : pointers) {
            for (String junk : List.of(
                    "null",
                    "0",
                    "-1",
                    "1e308",
                    "1e-320",
                    "3000000000",
                    "'x'",
                    "true",
                    "[]",
                    "[[1]]",
                    "[null]",
                    "{}",
                    "{'dataset': 1}",
                    "{'byDepth': []}")) {
                try {
                    read.accept(with(spec.deepCopy(), pointer, junk));
                } catch (InvalidInputException expected) {
                    refused++;
                } catch (RuntimeException escaped) {
                    throw new AssertionError(pointer + " = " + junk, escaped);
                }
            }
        }
        return refused;
    }

    private static void collect(JsonNode node, String pointer, List<String> pointers) {
        node.forEachEntry((name, member) -> {
            pointers.add(pointer + "/" + name);
            collect(member, pointer + "/" + name, pointers);
        });
        if (node.isArray()) {
            collect(node.path(0), pointer + "/0", pointers);
        }
    }

    @Test
    void aDatasetsFaultsAreNamedByRowAndSummedUp() {
        ObjectNode spec = with(Specs.job(100), "/data", "{'dataset': '" + DATASET + "'}");
        assertThat(JobSpec.read(spec, environment).datasets()).containsExactly(DATASET);
        dataset = dataset.with("sigma", new double[Specs.ROWS]);
        assertThat(errors(spec).get("/data/dataset"))
                .contains("Row 1, sigma", "from row 11 on")
                .doesNotContain("Row 12");
    }

    @Test
    void valuesAndNoiseTakeEveryForm() {
        dataset = Table.ofValues(IntStream.range(0, Specs.NODES)
                .mapToDouble(node -> node == 0 ? 1 : 4 + node)
                .toArray());
        ObjectNode spec = with(
                Specs.job(100),
                "/prior/velocity",
                "{'type': 'log-uniform', 'lower': {'byDepth': [1, 2, 3, 1, 1, 1]}, 'upper': {'dataset': '" + DATASET
                        + "'}}");
        Prior prior = JobSpec.read(spec, environment).prior();
        assertThat(prior.marginalAt(0)).isEqualTo(new Marginal.Fixed(1));
        assertThat(prior.marginalAt(15)).isEqualTo(new Marginal.LogUniform(3, 19));
        double time = Specs.rows().get(1).get("time").asDouble();
        Map.of("{'sigma': 0.3}", 0.3, "{'scale': 2}", 0.1, "{'relative': 0.1}", 0.1 * time)
                .forEach((noise, sigma) -> assertThat(JobSpec.read(with(spec, "/noise", noise), environment)
                                .noise()
                                .sigma(1))
                        .isEqualTo(sigma));
    }

    @Test
    void theSolversErrorDrawsAWarningWhoseCureSilencesIt() {
        ObjectNode spec = with(with(Specs.job(100), "/problem/refinement", "1"), "/noise", "{'sigma': 0.01}");
        Matcher cure = Pattern.compile("refinement to (\\d+)")
                .matcher(String.join("", JobSpec.read(spec, environment).warningsBeforeRun()));
        assertThat(cure.find()).isTrue();
        assertThat(JobSpec.read(with(spec, "/problem/refinement", cure.group(1)), environment)
                        .warningsBeforeRun())
                .isEmpty();
    }

    @Test
    void yamlReadsAsJsonDoesAndBothAreStrict() {
        assertThat(Documents.parseYaml("y: {step: 1e-3}\nno: on".getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(Specs.json("{'y': {'step': 0.001}, 'no': 'on'}"));
        for (String bad : List.of("{\"a\": 1, \"a\": 2}", "{} {}", "", "{\"a\": NaN}", "[".repeat(5000))) {
            assertThatThrownBy(() -> Documents.parseJson(bad.getBytes(UTF_8)))
                    .isInstanceOf(InvalidInputException.class);
        }
        for (String bad : List.of("a: 1\na: 2", "a: [", "a: 1\n---\nb: 2", "[".repeat(5000))) {
            assertThatThrownBy(() -> Documents.parseYaml(bad.getBytes(UTF_8)))
                    .isInstanceOf(InvalidInputException.class);
        }
    }
}
