package dev.posterra.problems;

import dev.posterra.acoustic.TraceOperator;
import dev.posterra.dense.Dense;
import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A problem's low-pass filter and its mutes, which observed and predicted traces both go through, in that order. */
record TraceProcessing(Optional<TraceOperator.LowPass> filter, List<TraceOperator> mutes, boolean mutesZeroTraces) {
    static TraceProcessing read(Node problem) {
        Node corner = problem.at("lowPass");
        double frequency = corner.isPresent() ? corner.positive() : Double.NaN;
        List<TraceOperator> mutes = new ArrayList<>();
        boolean zeros = false;
        Node mute = problem.at("mute");
        if (mute.isPresent() && mute.expectObject("any of offset, time and zeroTraces")) {
            readOffsets(mute.at("offset")).ifPresent(mutes::add);
            readTimes(mute.at("time")).ifPresent(mutes::add);
            zeros = mute.at("zeroTraces").orDefault(false).bool();
            mute.rejectUnknown();
        }
        return new TraceProcessing(
                frequency > 0 ? Optional.of(new TraceOperator.LowPass(frequency)) : Optional.empty(), mutes, zeros);
    }

    private static Optional<TraceOperator> readOffsets(Node offset) {
        if (!offset.isPresent() || !offset.expectObject("min, max or both")) {
            return Optional.empty();
        }
        double nearest = offset.at("min").orDefault(0).number(value -> value >= 0, "a distance, 0 or more");
        double farthest = offset.at("max").isPresent()
                ? offset.at("max").number(value -> !(value < nearest), "a distance that is not below min")
                : Double.POSITIVE_INFINITY;
        offset.rejectUnknown();
        return offset.isValid() ? Optional.of(new TraceOperator.OffsetMute(nearest, farthest)) : Optional.empty();
    }

    private static Optional<TraceOperator> readTimes(Node time) {
        if (!time.isPresent() || !time.expectObject("start, end or both, and optionally velocity and taper")) {
            return Optional.empty();
        }
        double start = time.at("start").isPresent() ? time.at("start").number() : Double.NEGATIVE_INFINITY;
        double end = time.at("end").isPresent()
                ? time.at("end").number(value -> !(value <= start), "a time after start")
                : Double.POSITIVE_INFINITY;
        double slowness = time.at("velocity").isPresent()
                ? 1 / time.at("velocity").number(value -> value >= 1e-9, "a velocity above 0")
                : 0;
        double taper = time.at("taper").orDefault(0).number(value -> value >= 0, "seconds, 0 or more");
        time.rejectUnknown();
        return time.isValid() ? Optional.of(new TraceOperator.TimeMute(start, end, slowness, taper)) : Optional.empty();
    }

    List<TraceOperator> operators() {
        return Stream.concat(filter.stream(), mutes.stream()).toList();
    }

    /** The share of white noise's variance that the filter lets through. */
    double passedShare(Axis time) {
        double[] impulse = new double[time.count()];
        impulse[impulse.length / 2] = 1;
        filter.ifPresent(known -> known.apply(impulse, time, 0));
        return Dense.dot(impulse, impulse);
    }

    /** The samples that the mutes leave of a trace, each counted by its squared weight. */
    double keptSamples(Axis time, double offset) {
        double[] weights = new double[time.count()];
        Arrays.fill(weights, 1);
        mutes.forEach(mute -> mute.apply(weights, time, offset));
        return Dense.dot(weights, weights);
    }
}
