package dev.posterra.acoustic;

import dev.posterra.Internal;
import java.util.Arrays;
import java.util.List;

/** The source function w(t), with times in seconds and frequencies in hertz. */
public sealed interface Wavelet {
    double at(double time);

    /** The wavelet is negligible before this time, which may be negative. The medium is at rest until then. */
    @Internal
    double onset();

    /** The wavelet is negligible after this time. */
    @Internal
    double end();

    /** A sampling interval that is ample for the wavelet's band. */
    @Internal
    double resolution();

    /** w = (1 − 2u²) exp(−u²), with u = π · frequency · (t − delay). A short delay does not cut off its start. */
    record Ricker(double frequency, double delay) implements Wavelet {
        /** This many periods from its peak, the wavelet is 10⁻⁸ of it. */
        private static final double HALF_LENGTH = 1.5;

        public Ricker {
            if (!Double.isFinite(frequency) || frequency <= 0 || !Double.isFinite(delay)) {
                throw new IllegalArgumentException("A Ricker wavelet needs a positive frequency and a finite delay");
            }
        }

        @Override
        public double at(double time) {
            double u = Math.PI * frequency * (time - delay);
            return (1 - 2 * u * u) * StrictMath.exp(-u * u);
        }

        @Internal
        @Override
        public double onset() {
            return delay - HALF_LENGTH / frequency;
        }

        @Internal
        @Override
        public double end() {
            return delay + HALF_LENGTH / frequency;
        }

        @Internal
        @Override
        public double resolution() {
            return 1 / (16 * frequency);
        }
    }

    /**
     * The zero-phase pulse of peak 1 whose spectrum is a trapezium. Its tails fall only as 1/t², so it is tapered to
     * zero at t = 0 and at twice the delay. That rounds the corners over about 1 / delay hertz.
     */
    record Ormsby(double lowCut, double lowPass, double highPass, double highCut, double delay) implements Wavelet {
        private static final double TAPERED_SHARE = 0.5;

        public Ormsby {
            if (!(lowCut >= 0 && lowCut < lowPass && lowPass <= highPass && highPass < highCut)
                    || !Double.isFinite(highCut)) {
                throw new IllegalArgumentException("An Ormsby wavelet needs four ascending frequencies");
            }
            if (!Double.isFinite(delay) || delay <= 0) {
                throw new IllegalArgumentException("An Ormsby wavelet needs a positive delay");
            }
        }

        @Override
        public double at(double time) {
            double lag = time - delay;
            double pulse = lowPassPulse(highPass, highCut, lag) - lowPassPulse(lowCut, lowPass, lag);
            double taper = Windows.ramp((1 - Math.abs(lag) / delay) / TAPERED_SHARE);
            return taper * pulse / (highPass + highCut - lowCut - lowPass);
        }

        /** The transform of a spectrum that is 1 up to {@code pass} and falls linearly to 0 at {@code cut}. */
        private static double lowPassPulse(double pass, double cut, double lag) {
            return (cut + pass) * Windows.sinc((cut + pass) * lag) * Windows.sinc((cut - pass) * lag);
        }

        @Internal
        @Override
        public double onset() {
            return 0;
        }

        @Internal
        @Override
        public double end() {
            return 2 * delay;
        }

        @Internal
        @Override
        public double resolution() {
            return Math.min(1 / highCut, delay) / 8;
        }
    }

    /** The band-limited function through values at {@code start + i * step}, with zeros before and after them. */
    record Sampled(double start, double step, List<Double> values) implements Wavelet {
        private static final int RADIUS = 8;
        private static final double BETA = 9;

        public Sampled {
            if (!Double.isFinite(start) || !Double.isFinite(step) || step <= 0) {
                throw new IllegalArgumentException("A sampled wavelet needs a finite start and a positive step");
            }
            if (!values.stream().allMatch(Double::isFinite) || values.stream().allMatch(value -> value == 0)) {
                throw new IllegalArgumentException("A sampled wavelet needs finite values, not all zero");
            }
            values = List.copyOf(values);
        }

        public Sampled(double start, double step, double[] values) {
            this(start, step, Arrays.stream(values).boxed().toList());
        }

        @Override
        public double at(double time) {
            double position = (time - start) / step;
            int last = (int) Math.min(values.size() - 1, position + RADIUS);
            double sum = 0;
            for (int i = (int) Math.max(0, position - RADIUS); i <= last; i++) {
                sum += values.get(i) * Windows.kaiserSinc(position - i, RADIUS, BETA);
            }
            return sum;
        }

        @Internal
        @Override
        public double onset() {
            return start - RADIUS * step;
        }

        @Internal
        @Override
        public double end() {
            return start + (values.size() - 1 + RADIUS) * step;
        }

        @Internal
        @Override
        public double resolution() {
            return step / 2;
        }
    }
}
