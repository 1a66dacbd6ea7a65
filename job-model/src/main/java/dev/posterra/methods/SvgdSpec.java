package dev.posterra.methods;

import dev.posterra.documents.Node;
import dev.posterra.reuse.Start;
import dev.posterra.stein.Svgd;
import dev.posterra.stein.SvgdSettings;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Method {@code svgd}. */
record SvgdSpec(SvgdSettings settings, Scope scope) implements MethodSpec {
    static final String NAME = "svgd";

    static SvgdSpec read(Node hyper, Scope scope) {
        SvgdSettings usual = SvgdSettings.defaults(scope.dimension());
        double leastRatio = Hyperparameters.number(
                hyper,
                "leastVarianceRatio",
                hyper.at(Hyperparameters.ITERATIONS).isPresent() ? 0 : usual.leastVarianceRatio(),
                value -> value >= 0 && value <= 1,
                "a share from 0 to 1");
        return new SvgdSpec(
                new SvgdSettings(
                        particles(hyper, usual.particles()),
                        Hyperparameters.iterations(hyper, usual.iterations()),
                        stepSize(hyper),
                        leastRatio),
                scope);
    }

    static int particles(Node hyper, int usual) {
        return Hyperparameters.count(hyper, "particles", usual, 2, SvgdSettings.MOST_PARTICLES);
    }

    static OptionalDouble stepSize(Node hyper) {
        Node size = hyper.at("stepSize");
        return size.isPresent()
                ? DoubleStream.of(size.positive()).filter(Double::isFinite).findFirst()
                : OptionalDouble.empty();
    }

    /** Of a swarm that keeps three values for each parameter of each particle, and works on eight more. */
    static Demand demand(int particles, long iterations, Scope scope) {
        double swarm = particles * scope.modelSize();
        return Demand.of(
                particles,
                (double) particles * (double) iterations,
                (1e-7 + 5e-10 * particles) * scope.modelSize(),
                3 * swarm + 4 * scope.modelSize() + 2e5,
                8 * swarm + 4.0 * particles * particles + 5e6,
                "Use fewer particles or fewer nodes.");
    }

    @Override
    public String name() {
        return NAME;
    }

    /** The step is tuned by comparing two directions from the same data. */
    @Override
    public int stepsPerMinibatch() {
        return 2;
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public Demand demand() {
        return demand(settings.particles(), iterations(), scope);
    }

    @Override
    public Svgd create(Parts parts) {
        return new Svgd(
                parts.prior(),
                parts.target(),
                settings,
                parts.samples(),
                parts.seed(),
                parts.start().map(Start::density));
    }

    @Override
    public boolean formsChains() {
        return false;
    }

    @Override
    public List<String> warnings() {
        return settings.particles() < 10 * scope.parameters()
                ? List.of(
                        "SVGD needs far more particles than parameters. With " + settings.particles() + " for "
                                + scope.parameters()
                                + ", its spread depends on when it stops: too large early on, and too small later. The methods ssvgd and auto have no such fault.")
                : List.of();
    }

    @Override
    public String runLonger() {
        return "Raise /hyperparameters/iterations, or use the method ssvgd.";
    }
}
