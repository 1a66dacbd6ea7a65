package dev.posterra.acoustic;

import dev.posterra.grid.Axis;
import java.util.List;

/**
 * What was fired and what was recorded. Data run by shot, then receiver, then time sample.
 *
 * @param time the sampling of the traces, on the wavelet's clock
 * @param processing applied to each predicted trace, in this order
 */
public record AcousticSurvey(List<ShotLayout> shots, Wavelet wavelet, Axis time, List<TraceOperator> processing) {
    public AcousticSurvey {
        if (shots.isEmpty()) {
            throw new IllegalArgumentException("A survey needs a shot");
        }
        for (TraceOperator operator : processing) {
            if (operator instanceof TraceOperator.LowPass filter && filter.corner() * time.step() >= 0.5) {
                throw new IllegalArgumentException("The low-pass corner must be below the traces' Nyquist frequency");
            }
        }
        shots = List.copyOf(shots);
        processing = List.copyOf(processing);
    }

    public AcousticSurvey(List<ShotLayout> shots, Wavelet wavelet, Axis time) {
        this(shots, wavelet, time, List.of());
    }

    public long dataCount() {
        return shots.stream().mapToLong(shot -> shot.receivers().size()).sum() * time.count();
    }

    int mostReceivers() {
        return shots.stream().mapToInt(shot -> shot.receivers().size()).max().orElseThrow();
    }

    void process(double[] trace, double offset) {
        for (int k = 0; k < processing.size(); k++) {
            processing.get(k).apply(trace, time, offset);
        }
    }

    void processAdjoint(double[] trace, double offset) {
        for (int k = processing.size() - 1; k >= 0; k--) {
            processing.get(k).apply(trace, time, offset);
        }
    }
}
