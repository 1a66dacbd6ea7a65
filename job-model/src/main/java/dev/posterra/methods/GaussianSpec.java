package dev.posterra.methods;

import dev.posterra.automatic.Staged;
import dev.posterra.documents.Node;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.inference.Choice;
import dev.posterra.reuse.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Methods {@code advi-meanfield}, {@code advi-fullrank} and {@code psvi}. */
record GaussianSpec(Family family, GaussianSettings settings, Optional<Choice> choice) implements MethodSpec {
    static GaussianSpec read(String name, Node hyper, Scope scope) {
        double tolerance = Hyperparameters.tolerance(hyper, GaussianSettings.DEFAULT.tolerance());
        return read(
                name,
                hyper,
                scope,
                Hyperparameters.iterations(hyper, GaussianSettings.DEFAULT.iterations()),
                tolerance);
    }

    static GaussianSpec read(String name, Node hyper, Scope scope, long iterations, double tolerance) {
        GaussianSettings defaults = GaussianSettings.DEFAULT;
        GaussianSettings settings = new GaussianSettings(
                iterations,
                Hyperparameters.samplesPerIteration(hyper, defaults.samplesPerIteration()),
                Hyperparameters.learningRate(hyper, defaults.learningRate()),
                tolerance);
        return new GaussianSpec(Family.read(name, hyper, scope), settings, Optional.empty());
    }

    @Override
    public String name() {
        return family.name();
    }

    @Override
    public boolean isParametric() {
        return true;
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public double settledChange() {
        return settings.tolerance() > 0 ? settings.tolerance() : SETTLED;
    }

    /** A checkpoint holds the iterate and its average. */
    @Override
    public Demand demand() {
        int samples = settings.samplesPerIteration();
        double size = family.scope().modelSize();
        return Demand.of(
                samples,
                (double) samples * (double) iterations(),
                family.seconds(),
                2 * family.entries() + 10 * size,
                2.5 * family.entries() + (10 + 5.0 * samples) * size,
                family.cure());
    }

    @Override
    public GaussianVi create(Parts parts) {
        return new GaussianVi(
                parts.prior(),
                parts.target(),
                family.pattern(parts.prior()),
                settings,
                parts.seed(),
                parts.start().map(Start::gaussian));
    }

    /** As the first stage of others. */
    Staged.Setup asFirstStage(Parts parts) {
        return new Staged.Setup(parts.prior(), parts.target(), name(), create(parts), parts.samples(), parts.seed());
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (name().equals(Family.MEAN_FIELD)) {
            warnings.add(
                    "Mean-field ADVI leaves out all correlations, so its spread is a lower bound. Use the method auto for a truer one.");
        }
        if (family.scope().isLayered()) {
            warnings.add(
                    "Layers trade off along curved valleys, which a Gaussian cannot follow: the true spread of a poorly resolved"
                            + " layer may be two or three times what this posterior gives. The method auto, without iterations, follows them.");
        }
        return warnings;
    }
}
