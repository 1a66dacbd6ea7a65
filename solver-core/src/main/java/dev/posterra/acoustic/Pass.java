package dev.posterra.acoustic;

/**
 * Takes a {@link Wavefield} through time two steps at once, forwards or backwards.
 *
 * <p>A source cannot be added between the steps of a pair. But a step subtracts the level before the present one, so the
 * first step's source is taken from that level beforehand. A step that is left without its partner is treated alike, so
 * that the bits do not depend on where a solve is cut into segments.
 */
abstract sealed class Pass permits ForwardPass, AdjointPass {
    final Scheme scheme;
    final Wavefield field;

    private final Reach reach;
    private final int heading;
    private final Wavefield.Visitor firstVisitor;
    private final Wavefield.Visitor secondVisitor;
    private int current;

    Pass(Scheme scheme, Reach reach, WaveKernel kernel, boolean adjoint) {
        this.scheme = scheme;
        this.reach = reach;
        field = new Wavefield(scheme, kernel, adjoint);
        heading = adjoint ? -1 : 1;
        firstVisitor = (from, to) -> visit(current, from, to);
        secondVisitor = (from, to) -> visit(current + heading, from, to);
    }

    /** Called while the present level is that of this step. */
    void read(int step) {}

    /** Adds the step's sources to the present level, times {@code sign}. The steps come in turn. */
    abstract void inject(int step, float sign);

    /** Work on some cells of the present level, at a step that has a snapshot. */
    abstract void visitSnapshot(int step, int from, int to);

    /** Takes all the steps of a segment. */
    final void march(int segment) {
        int first = scheme.firstStep(segment);
        int left = scheme.firstStep(segment + 1) - first;
        current = heading > 0 ? first : first + left - 1;
        while (left > 0) {
            int taken = advance(left > 1);
            left -= taken;
            current += taken * heading;
        }
    }

    private int advance(boolean mayPair) {
        FieldMemory memory = field.memory;
        read(current);
        // A pair is an even step and the odd one after it, in either direction.
        boolean leads = (current % 2 == 0) == (heading > 0);
        if (!leads) {
            field.step(reach.at(current), firstVisitor);
            inject(current, 1);
            return 1;
        }
        memory.swapLevels();
        inject(current, -1);
        memory.swapLevels();
        if (!mayPair) {
            field.step(reach.at(current), firstVisitor);
            return 1;
        }
        int next = current + heading;
        field.stepTwice(reach.at(current), firstVisitor, reach.at(next), secondVisitor);
        memory.swapLevels();
        read(next);
        memory.swapLevels();
        inject(next, 1);
        return 2;
    }

    private void visit(int step, int from, int to) {
        if (scheme.givesGradients() && step % scheme.timeline().snapshotInterval() == 0) {
            visitSnapshot(step, from, to);
        }
    }
}
