package dev.posterra.transdimensional;

/** What one rung of one chain tries in a step. It becomes part of the state only once nothing can throw any more. */
final class Trial {
    final int rung;

    /** The candidate; once it is judged, where the rung will stand. */
    Sample sample;

    /** It travels with the sample, whose values it remembers. */
    private Painter painter;

    Move move = Move.VALUE;
    /** The candidate is accepted if β times its gain in log likelihood exceeds this. */
    double threshold;
    /** Uniform on (0, 1), to decide an exchange with the next hotter rung. */
    double exchangeDraw;

    boolean accepted;
    boolean exchanged;

    Trial(int rung, Sample sample, Painter painter) {
        this.rung = rung;
        this.sample = sample;
        this.painter = painter;
    }

    void paint() {
        painter.paint(sample.cells, sample.model);
    }

    void judge(Sample current, double beta) {
        accepted = sample.isSolved() && beta * (sample.logLikelihood() - current.logLikelihood()) > threshold;
        if (!accepted) {
            sample.copyFrom(current);
        }
    }

    void exchangeWith(Trial other) {
        Sample ownSample = sample;
        Painter ownPainter = painter;
        sample = other.sample;
        painter = other.painter;
        other.sample = ownSample;
        other.painter = ownPainter;
    }
}
