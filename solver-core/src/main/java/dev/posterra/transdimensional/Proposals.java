package dev.posterra.transdimensional;

import static java.util.Objects.requireNonNull;

import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Changes to cells, each with its ratio R = p(new) q(old | new) / (p(old) q(new | old)) of prior and proposal. With a
 * uniform prior on the count and sites born from their prior,
 *
 * <pre>  R = φ(z) / q(z | host)   for the birth of a cell with scores z inside the cell "host",
 *  R = q(z | host) / φ(z)   for its death,
 *  R = 1                    otherwise.</pre>
 *
 * Its weakness is that a move changes one cell, so it creeps along ridges on which several trade off; layers have
 * {@link LayerTrades} and {@link EquivalentSplit} for that. Not safe for
 * concurrent use.
 */
final class Proposals {
    /** q is an even mixture of these {@link StepWidths}. Half are the prior, and the others stay near the host. */
    private static final double[] BIRTH_FINENESS = {0, 0, 1.0 / 3, 2.0 / 3};

    /** The standard deviation of a site's coordinate under the prior. */
    private static final double UNIFORM_SPREAD = Math.sqrt(1.0 / 12);

    private final Partition partition;
    private final JumpSettings settings;
    private final RandomStream random;
    private final @Nullable LayerTrades trades;
    private final @Nullable EquivalentSplit splits;
    private final Move[] menu;
    private final double[] site;
    private final double[] scores;

    /** It draws from wherever {@code random} stands. */
    Proposals(Partition partition, JumpSettings settings, boolean hasGlobals, RandomStream random) {
        this.partition = partition;
        this.settings = settings;
        this.random = random;
        site = new double[partition.dimensions()];
        scores = new double[partition.quantities()];
        trades = partition instanceof LayerPartition layers ? new LayerTrades(layers, random) : null;
        splits = partition instanceof LayerPartition layers && EquivalentSplit.suits(layers)
                ? new EquivalentSplit(layers, random)
                : null;
        menu = Arrays.stream(Move.values())
                .flatMap(move -> Collections.nCopies(frequency(move, hasGlobals), move).stream())
                .toArray(Move[]::new);
    }

    /** R assumes that a jump and its reverse are offered equally often. */
    private int frequency(Move move, boolean hasGlobals) {
        boolean jumps = settings.minCells() < settings.maxCells();
        return switch (move) {
            case BIRTH, DEATH -> jumps ? 2 : 0;
            case SPLIT, MERGE -> jumps && splits != null ? 2 : 0;
            case SITE -> trades == null ? 4 : 2;
            case VALUE -> trades == null ? 3 : 2;
            case STRETCH -> trades == null ? 0 : 3;
            case SEESAW -> trades == null ? 0 : 1;
            case GLOBAL -> hasGlobals ? 1 : 0;
        };
    }

    /** A draw from the prior, given that there are at most this many cells. */
    void drawAfresh(Cells cells, int mostCells) {
        int count = settings.minCells() + random.nextInt(mostCells - settings.minCells() + 1);
        cells.clear();
        for (int cell = 0; cell < count; cell++) {
            drawSite();
            if (cell < partition.pinnedCells()) {
                Arrays.fill(site, 0);
            }
            random.nextNormals(scores);
            cells.insert(site, scores);
        }
        partition.arrange(cells);
        for (int global = 0; global < cells.globalCount(); global++) {
            cells.setGlobal(global, random.nextNormal());
        }
    }

    Move choose() {
        return menu[random.nextInt(menu.length)];
    }

    /** Changes the cells and returns ln R, or returns −∞ if the move is impossible. */
    double apply(Move move, Cells cells, StepWidths widths) {
        int count = cells.count() + move.addedCells();
        if (count < settings.minCells() || count > settings.maxCells()) {
            return Double.NEGATIVE_INFINITY;
        }
        double logWeightBefore = partition.logWeight(cells);
        return change(move, cells, widths) + partition.logWeight(cells) - logWeightBefore;
    }

    private double change(Move move, Cells cells, StepWidths widths) {
        double width = widths.width(move, random.nextUniform());
        return switch (move) {
            case BIRTH -> birth(cells, widths);
            case DEATH -> death(cells, widths);
            case SITE -> moveSite(cells, width);
            case VALUE -> changeValue(cells, width);
            case GLOBAL -> changeGlobal(cells, width);
            case STRETCH -> requireNonNull(trades).stretch(cells, width);
            case SEESAW -> requireNonNull(trades).seesaw(cells, width);
            case SPLIT -> requireNonNull(splits).split(cells);
            case MERGE -> requireNonNull(splits).merge(cells);
        };
    }

    private double birth(Cells cells, StepWidths widths) {
        drawSite();
        int host = partition.cellAt(cells, site);
        double width = widths.width(Move.VALUE, BIRTH_FINENESS[random.nextInt(BIRTH_FINENESS.length)]);
        for (int quantity = 0; quantity < scores.length; quantity++) {
            scores[quantity] = near(cells.score(host, quantity), width);
        }
        double logRatio = -logBirthOverPrior(cells, host, widths);
        maybeSwapWithHost(cells, host);
        cells.insert(site, scores);
        return logRatio;
    }

    private double death(Cells cells, StepWidths widths) {
        cells.remove(looseCell(cells), site, scores);
        int host = partition.cellAt(cells, site);
        maybeSwapWithHost(cells, host);
        return logBirthOverPrior(cells, host, widths);
    }

    /** A site is the top of its layer. Without the swap, new values could appear only below an interface. */
    private void maybeSwapWithHost(Cells cells, int host) {
        if (partition instanceof LayerPartition && random.nextUniform() < 0.5) {
            cells.swapScores(host, scores);
        }
    }

    /** ln (q(z | host) / φ(z)). */
    private double logBirthOverPrior(Cells cells, int host, StepWidths widths) {
        double sum = 0;
        for (double fineness : BIRTH_FINENESS) {
            double width = widths.width(Move.VALUE, fineness);
            double ratio = 1;
            for (int quantity = 0; quantity < scores.length; quantity++) {
                double z = scores[quantity];
                double step = (z - persistence(width) * cells.score(host, quantity)) / width;
                ratio *= Math.exp((z * z - step * step) / 2) / width;
            }
            sum += ratio;
        }
        return Math.log(sum / BIRTH_FINENESS.length);
    }

    private double moveSite(Cells cells, double width) {
        if (cells.count() == partition.pinnedCells()) {
            return Double.NEGATIVE_INFINITY;
        }
        cells.remove(looseCell(cells), site, scores);
        for (int coordinate = 0; coordinate < site.length; coordinate++) {
            site[coordinate] = reflected(site[coordinate] + width * UNIFORM_SPREAD * random.nextNormal());
        }
        cells.insert(site, scores);
        return 0;
    }

    private double changeValue(Cells cells, double width) {
        int cell = random.nextInt(cells.count());
        int quantity = random.nextInt(scores.length);
        cells.setScore(cell, quantity, near(cells.score(cell, quantity), width));
        return 0;
    }

    private double changeGlobal(Cells cells, double width) {
        int global = random.nextInt(cells.globalCount());
        cells.setGlobal(global, near(cells.global(global), width));
        return 0;
    }

    /** z′ = √(1 − w²) z + w ξ is reversible under φ, and at w = 1 is a draw from it. */
    private double near(double score, double width) {
        return persistence(width) * score + width * random.nextNormal();
    }

    private static double persistence(double width) {
        return Math.sqrt(1 - width * width);
    }

    /** Folds the line onto the unit interval, which keeps a step symmetric. */
    private static double reflected(double coordinate) {
        return Math.abs(coordinate - 2 * Math.rint(coordinate / 2));
    }

    private int looseCell(Cells cells) {
        return partition.pinnedCells() + random.nextInt(cells.count() - partition.pinnedCells());
    }

    private void drawSite() {
        for (int coordinate = 0; coordinate < site.length; coordinate++) {
            site[coordinate] = random.nextUniform();
        }
    }
}
