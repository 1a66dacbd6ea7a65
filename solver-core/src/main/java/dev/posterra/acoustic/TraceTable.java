package dev.posterra.acoustic;

/** One shot's traces or weights as the solver wants them: in floats, by time sample and then by receiver. */
final class TraceTable {
    final float[] values;
    private final AcousticMedium medium;
    private final AcousticSurvey survey;
    private final double[] trace;
    private ShotLayout shot;

    TraceTable(AcousticMedium medium, AcousticSurvey survey) {
        this.medium = medium;
        this.survey = survey;
        values = new float[Math.toIntExact(length(survey))];
        trace = new double[survey.time().count()];
        shot = survey.shots().get(0);
    }

    static long length(AcousticSurvey survey) {
        return (long) pitch(survey.mostReceivers()) * survey.time().count();
    }

    /** An odd number of chunks, or else the samples of one trace would compete for a few sets of the cache. */
    static int pitch(int receivers) {
        return Lattice.wholeChunks(receivers) | Lattice.CHUNK;
    }

    int pitch() {
        return pitch(shot.receivers().size());
    }

    void useFor(ShotLayout shot) {
        this.shot = shot;
    }

    /** Writes the traces one after another, scaled and processed. */
    void export(double scale, double[] data) {
        int pitch = pitch();
        for (int receiver = 0; receiver < shot.receivers().size(); receiver++) {
            for (int k = 0; k < trace.length; k++) {
                trace[k] = scale * values[k * pitch + receiver];
            }
            survey.process(trace, offset(receiver));
            System.arraycopy(trace, 0, data, receiver * trace.length, trace.length);
        }
    }

    /**
     * The transpose of {@link #export}.
     *
     * @return what the weights were divided by, to be of order one
     */
    double load(double[] weights) {
        int pitch = pitch();
        double scale = Double.MIN_NORMAL;
        for (int i = shot.receivers().size() * trace.length - 1; i >= 0; i--) {
            if (Math.abs(weights[i]) > scale) {
                scale = Math.abs(weights[i]);
            }
        }
        double inverse = 1 / scale;
        for (int receiver = 0; receiver < shot.receivers().size(); receiver++) {
            System.arraycopy(weights, receiver * trace.length, trace, 0, trace.length);
            survey.processAdjoint(trace, offset(receiver));
            for (int k = 0; k < trace.length; k++) {
                values[k * pitch + receiver] = PlainLoops.flushed((float) (inverse * trace[k]));
            }
        }
        return scale;
    }

    private double offset(int receiver) {
        return medium.offset(shot.source(), shot.receivers().get(receiver));
    }
}
