package dev.posterra.methods;

import dev.posterra.chains.ChainSettings;
import dev.posterra.documents.Node;
import dev.posterra.reuse.Start;
import dev.posterra.stein.StochasticSvgd;
import dev.posterra.stein.StochasticSvgdSettings;

/** Method {@code ssvgd}. */
record StochasticSvgdSpec(StochasticSvgdSettings settings, Scope scope) implements MethodSpec {
    static final String NAME = "ssvgd";

    static StochasticSvgdSpec read(Node hyper, Scope scope) {
        StochasticSvgdSettings usual = StochasticSvgdSettings.defaults(scope.dimension());
        int particles = SvgdSpec.particles(hyper, usual.particles());
        ChainSettings length = Hyperparameters.chains(
                hyper,
                particles,
                new ChainSettings(usual.particles(), usual.iterations(), usual.warmup(), usual.thinning()));
        return new StochasticSvgdSpec(
                new StochasticSvgdSettings(
                        particles, length.iterations(), length.warmup(), length.thinning(), SvgdSpec.stepSize(hyper)),
                scope);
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
        return SvgdSpec.demand(settings.particles(), iterations(), scope);
    }

    @Override
    public StochasticSvgd create(Parts parts) {
        return new StochasticSvgd(
                parts.prior(),
                parts.target(),
                settings,
                parts.samples(),
                parts.seed(),
                parts.start().map(Start::density));
    }
}
