package dev.posterra.transdimensional;

import dev.posterra.Internal;
import dev.posterra.density.Batch;
import dev.posterra.density.BatchLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Method;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reversible-jump Markov chain Monte Carlo (Green 1995; for tomography, Bodin and Sambridge 2009). A proposal, which may
 * add or remove a cell, is accepted with probability
 *
 * <pre>  min(1, R · (p(d | m′) / p(d | m))^β),</pre>
 *
 * where R is the ratio that {@link Proposals} gives, and β rises to 1 early in the warm-up. Each chain may have a
 * {@link Ladder} of hotter copies. Chains share no models after their start, so their agreement means something.
 *
 * <p>It needs no gradient and no choice of resolution, and it mixes slowly: the sharper the data, the longer a chain
 * keeps one arrangement of cells, so compare the chains. Few cells also mean a strong prior, under which the spread is
 * less than that of a model with free nodes.
 *
 * <p>Densities in spaces of different dimension cannot be compared, so the log density of a kept sample is its log
 * likelihood. Not safe for concurrent use.
 */
@Internal
public final class ReversibleJump implements Method<JumpState> {
    private static final double FIRST_BETA = 0.01;
    /** The share of the warm-up in which β rises. The rest adapts the widths to the posterior itself. */
    private static final double ANNEALING_SHARE = 0.7;
    /** The search for a start tries few cells first, since spare ones are slow to die, and any number by this step. */
    private static final double SEARCH_WIDENING_STEPS = Driver.MOST_UNDONE_IN_A_ROW / 2.0;

    private final Prior prior;
    private final BatchLikelihood likelihood;
    private final Partition partition;
    private final JumpSettings settings;
    private final BlockStore store;
    private final RandomStream random;
    private final Proposals proposals;
    private final int globals;
    private final Batch batch;
    /** In the order of {@link JumpState#samples}. */
    private final Trial[] trials;
    /** The candidates in the batch. */
    private final Sample[] queued;

    /** The likelihood takes models of the prior, for which the partition must have been made. */
    public ReversibleJump(
            Prior prior,
            BatchLikelihood likelihood,
            Partition partition,
            JumpSettings settings,
            BlockStore store,
            long seed) {
        if (!partition.isOf(prior)) {
            throw new IllegalArgumentException("The partition was made for other fields than the prior's");
        }
        if (settings.maxCells() > partition.capacity()) {
            throw new IllegalArgumentException("The model has room for " + partition.capacity() + " cells only");
        }
        this.prior = prior;
        this.likelihood = likelihood;
        this.partition = partition;
        this.settings = settings;
        this.store = store;
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        globals = new Painter(prior, partition).globalCount();
        proposals = new Proposals(partition, settings, globals > 0, random);
        trials = new Trial[Math.multiplyExact(settings.chains(), settings.temperatures())];
        Arrays.setAll(trials, i -> new Trial(i / settings.chains(), newSample(), new Painter(prior, partition)));
        queued = new Sample[trials.length];
        batch = Batch.ofValues(trials.length, prior.modelSize());
        batch.resize(0);
    }

    private Sample newSample() {
        return new Sample(new Cells(partition, globals, settings.maxCells()), prior.modelSize());
    }

    @Override
    public JumpState start() {
        KeptSamples kept =
                new KeptSamples(store, Field.totalSize(partition.fields()), settings.chains(), settings.rounds());
        Sample[] samples = Stream.generate(this::newSample).limit(trials.length).toArray(Sample[]::new);
        JumpState state = new JumpState(samples, settings.temperatures(), kept);
        drawAfresh(0);
        commit(state, 0);
        return state;
    }

    @Override
    public Step step(JumpState state, long iteration) {
        batch.resize(0);
        if (!state.hasStarted()) {
            return search(state, iteration);
        }
        double heat = heat(iteration);
        double toll = heat * partition.firstTollOnCells();
        for (int i = 0; i < trials.length; i++) {
            random.at(iteration, i);
            propose(trials[i], state.samples[i], state.widths[trials[i].rung], toll);
        }
        solveQueued();
        double annealing = Math.pow(FIRST_BETA, heat);
        for (int i = 0; i < trials.length; i++) {
            trials[i].judge(state.samples[i], annealing * state.ladder.beta(trials[i].rung));
        }
        exchange(state.ladder, annealing, iteration);
        commit(state, iteration);
        learn(state, iteration);
        return Step.TAKEN;
    }

    /** Tries a model from the prior on each rung. Those that find none start where another does. */
    private Step search(JumpState state, long iteration) {
        drawAfresh(iteration);
        List<Sample> drawn = Arrays.stream(trials).map(trial -> trial.sample).toList();
        drawn.forEach(this::enqueue);
        solveQueued();
        List<Sample> solved = drawn.stream().filter(Sample::isSolved).toList();
        if (solved.isEmpty()) {
            return Step.UNDONE;
        }
        for (int i = 0; i < drawn.size(); i++) {
            if (!drawn.get(i).isSolved()) {
                drawn.get(i).copyFrom(solved.get(i % solved.size()));
            }
        }
        commit(state, iteration);
        return Step.TAKEN;
    }

    private void drawAfresh(long iteration) {
        double reach = settings.priorOnly() ? 1 : Math.min(1, iteration / SEARCH_WIDENING_STEPS);
        int mostCells = settings.minCells() + (int) Math.ceil(reach * (settings.maxCells() - settings.minCells()));
        for (int i = 0; i < trials.length; i++) {
            random.at(iteration, i);
            proposals.drawAfresh(trials[i].sample.cells, mostCells);
            trials[i].paint();
            trials[i].sample.setFit(Double.NEGATIVE_INFINITY, Double.NaN);
        }
    }

    private void propose(Trial trial, Sample current, StepWidths widths, double toll) {
        trial.sample.copyFrom(current);
        trial.move = proposals.choose();
        double logRatio = proposals.apply(trial.move, trial.sample.cells, widths);
        trial.threshold = Math.log(random.nextUniform()) - logRatio + toll * trial.move.addedCells();
        trial.exchangeDraw = random.nextUniform();
        if (logRatio > Double.NEGATIVE_INFINITY) {
            trial.paint();
            // A change that reaches no node leaves the fit as it is.
            if (!Arrays.equals(trial.sample.model, current.model)) {
                enqueue(trial.sample);
            }
        }
    }

    private void enqueue(Sample candidate) {
        if (settings.priorOnly()) {
            candidate.setFit(0, Double.NaN);
            return;
        }
        int slot = batch.size();
        batch.resize(slot + 1);
        System.arraycopy(candidate.model, 0, batch.point(slot), 0, candidate.model.length);
        queued[slot] = candidate;
    }

    private void solveQueued() {
        if (batch.size() > 0) {
            likelihood.evaluate(batch);
        }
        for (int slot = 0; slot < batch.size(); slot++) {
            queued[slot].setFit(batch.logDensity(slot), batch.chiSquaredPerDatum(slot));
        }
    }

    /** Falls from 1 to 0 during the annealing. */
    private double heat(long iteration) {
        double steps = settings.priorOnly() ? 0 : ANNEALING_SHARE * settings.warmup();
        return iteration < steps ? 1 - iteration / steps : 0;
    }

    private void exchange(Ladder ladder, double annealing, long iteration) {
        for (int i = 0; i < trials.length; i++) {
            Trial colder = trials[i];
            if (offersExchange(colder, iteration)) {
                Trial hotter = trials[i + settings.chains()];
                double gain = hotter.sample.logLikelihood() - colder.sample.logLikelihood();
                colder.exchanged = colder.exchangeDraw < ladder.exchangeChance(colder.rung, annealing * gain);
                if (colder.exchanged) {
                    colder.exchangeWith(hotter);
                }
            }
        }
    }

    /** Even and odd rungs take turns, so a model that has begun to climb or descend keeps going. */
    private boolean offersExchange(Trial trial, long iteration) {
        return trial.rung + 1 < settings.temperatures() && (trial.rung + iteration) % 2 == 0;
    }

    /** Keeping comes first, because the store may throw. */
    private void commit(JumpState state, long iteration) {
        if (settings.keeps(iteration)) {
            state.kept.add(new SampleRound(partition, chain -> trials[chain].sample));
        }
        for (int i = 0; i < trials.length; i++) {
            state.samples[i].copyFrom(trials[i].sample);
        }
    }

    private void learn(JumpState state, long iteration) {
        if (iteration <= settings.warmup()) {
            for (Trial trial : trials) {
                if (trial.move.addedCells() == 0) {
                    state.widths[trial.rung].adapt(trial.move, trial.accepted);
                }
                if (offersExchange(trial, iteration)) {
                    state.ladder.adapt(trial.rung, trial.exchanged);
                }
            }
        } else if (iteration == settings.warmup() + 1) {
            state.forgetCounts();
        }
        for (int chain = 0; chain < settings.chains(); chain++) {
            state.count(chain, trials[chain].move, trials[chain].accepted);
        }
    }

    @Override
    public Ensemble posterior(JumpState state) {
        SampleRound current = new SampleRound(partition, chain -> state.samples[chain]);
        return Ensemble.of(prior, partition.fields(), state.kept.tableOr(current));
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public int lastStepCost() {
        return batch.size();
    }

    /** Over the steps since the warm-up, or during it those so far. A rate is left out until its move has been tried. */
    @Override
    public Map<String, Double> figures(JumpState state) {
        return state.figures();
    }
}
