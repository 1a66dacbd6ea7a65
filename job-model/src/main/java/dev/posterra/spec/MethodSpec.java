package dev.posterra.spec;

import dev.posterra.density.Target;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The {@code method} of a spec with its {@code hyperparameters}.
 *
 * @param name never {@code auto}, but what that chose
 * @param kernel PSVI's widths
 */
public record MethodSpec(String name, GaussianSettings settings, int[] kernel) {
    static final String AUTO = "auto";
    static final String MEAN_FIELD = "advi-meanfield";
    static final String FULL_RANK = "advi-fullrank";
    static final String PSVI = "psvi";

    /** A full covariance takes a few gradients per parameter for each e-fold change, which up to here is cheap. */
    private static final int MOST_FOR_FULL_RANK = 600;

    private static final int DEFAULT_KERNEL = 5;
    /** The iterate, its average, the pattern, and a checkpoint's copies of the first two on their way to the store. */
    private static final int BYTES_PER_ENTRY = 100;
    /** A stored file is one Java array, so under 2 GB. */
    private static final double MOST_ENTRIES = 1e8;

    /** Reads both members of the root. {@code chosen} is what an earlier reading made of {@code auto}. */
    static MethodSpec read(Node root, Optional<List<Field>> fields, long parameters, Optional<String> chosen) {
        Optional<String> asked = root.at("method").orDefault(AUTO).choice(List.of(AUTO, MEAN_FIELD, FULL_RANK, PSVI));
        Node hyper = root.at("hyperparameters").orDefault(Map.of());
        hyper.expectObject("the method's settings");
        GaussianSettings defaults = GaussianSettings.DEFAULT;
        // Whoever names a number of iterations gets them all, unless they name a tolerance too.
        hyper.at("tolerance").orDefault(hyper.at("iterations").isPresent() ? 0 : defaults.tolerance());
        long iterations =
                hyper.at("iterations").orDefault(defaults.iterations()).integer(1, 1_000_000_000);
        int samples = (int) hyper.at("samplesPerIteration")
                .orDefault(defaults.samplesPerIteration())
                .integer(1, 1024);
        double rate = hyper.at("learningRate")
                .orDefault(defaults.learningRate())
                .number(value -> value > 0 && value <= 1, "a number above 0, up to 1");
        double tolerance = hyper.at("tolerance").number(value -> value >= 0, "a number, 0 or more");

        String name = asked.filter(given -> !given.equals(AUTO))
                .or(() -> chosen)
                .orElse(parameters > MOST_FOR_FULL_RANK || hyper.json().has("kernel") ? PSVI : FULL_RANK);
        int[] kernel = {1};
        if (name.equals(PSVI)) {
            kernel = readKernel(hyper.at("kernel").orDefault(DEFAULT_KERNEL), fields.orElse(List.of()));
        } else if (hyper.json().has("kernel")) {
            hyper.at("kernel").error("Only psvi has a kernel. Remove it, or set /method to psvi.");
        }
        if (asked.isPresent()) {
            hyper.rejectUnknown();
        }
        boolean usable = !Double.isNaN(rate + tolerance);
        return new MethodSpec(
                name, usable ? new GaussianSettings(iterations, samples, rate, tolerance) : defaults, kernel);
    }

    private static int[] readKernel(Node kernel, List<Field> fields) {
        List<Node> widths = kernel.json().isArray()
                ? IntStream.range(0, kernel.json().size()).mapToObj(kernel::at).toList()
                : List.of(kernel);
        boolean fits = widths.size() == 1
                || (!widths.isEmpty()
                        && fields.stream().allMatch(field -> field.grid().axes().size() == widths.size()));
        if (!kernel.expect(fits, "an odd number, or a list with one for each axis")) {
            return new int[] {1};
        }
        return widths.stream()
                .mapToInt(width -> {
                    int value = (int) width.integer(1, 100_001);
                    return width.expect(value % 2 == 1, "odd, so that the box is centred on a node") ? value : 1;
                })
                .toArray();
    }

    /** At least as many as the factor of the covariance has. */
    private double entries(List<Field> fields, long parameters) {
        double full = parameters * (parameters + 1.0) / 2;
        double boxes = 0;
        for (Field field : fields) {
            double box = 1;
            for (int axis = 0; axis < field.grid().axes().size(); axis++) {
                box *= Math.min(
                        kernel[kernel.length == 1 ? 0 : axis],
                        2.0 * field.grid().axis(axis).count() - 1);
            }
            boxes += field.size() * (box + 1) / 2;
        }
        return name.equals(FULL_RANK) ? full : Math.min(full, boxes);
    }

    double bytes(List<Field> fields, long parameters) {
        return BYTES_PER_ENTRY * entries(fields, parameters)
                + (400 + 40.0 * settings.samplesPerIteration()) * Field.totalSize(fields);
    }

    /** For each gradient, besides the physics. */
    double seconds(List<Field> fields, long parameters) {
        return 3e-9 * entries(fields, parameters) + 1e-7 * parameters;
    }

    String memoryCure() {
        return switch (name) {
            case FULL_RANK -> "Use the method psvi, or fewer nodes.";
            case PSVI -> "Use a smaller kernel, fewer samples per iteration or fewer nodes.";
            default -> "Use fewer samples per iteration or fewer nodes.";
        };
    }

    void checkStorable(Node culprit, List<Field> fields, long parameters) {
        if (culprit.isValid() && entries(fields, parameters) > MOST_ENTRIES) {
            culprit.error("The covariance would have " + Text.number(entries(fields, parameters), 3)
                    + " entries, and the most that can be stored is " + Text.number(MOST_ENTRIES) + ". "
                    + memoryCure());
        }
    }

    public GaussianVi create(Prior prior, Target target, long seed) {
        FactorPattern pattern = switch (name) {
            case FULL_RANK -> FactorPattern.full(prior.dimension());
            case PSVI -> FactorPattern.kernel(prior, kernel);
            default -> FactorPattern.diagonal(prior.dimension());
        };
        return new GaussianVi(prior, target, pattern, settings, seed);
    }

    public List<String> warnings() {
        return name.equals(MEAN_FIELD)
                ? List.of(
                        "Mean-field ADVI leaves out all correlations, so its spread is a lower bound. Use psvi or advi-fullrank for a truer one.")
                : List.of();
    }
}
