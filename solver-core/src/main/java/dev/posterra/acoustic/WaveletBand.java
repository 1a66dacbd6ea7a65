package dev.posterra.acoustic;

/**
 * The frequencies above which a wavelet has a given share of its root-mean-square amplitude. A wavelet that starts or
 * stops abruptly has a wide band by this measure.
 *
 * @param median leaves out half the energy of w
 * @param ofTraces leaves out 1 % of w
 * @param ofGradients leaves out 0.5 % of w″, which is what a change of velocity scatters
 */
record WaveletBand(double median, double ofTraces, double ofGradients) {
    private static final int MAX_SAMPLES = 1 << 19;

    static WaveletBand of(Wavelet wavelet) {
        double step = wavelet.resolution();
        double samples = (wavelet.end() - wavelet.onset()) / step + 1;
        if (!(samples <= MAX_SAMPLES)) {
            throw new IllegalArgumentException("The wavelet is too long for its band");
        }
        double[] real = new double[Math.max(1024, 4 * Integer.highestOneBit((int) samples))];
        for (int i = 0; i < samples; i++) {
            real[i] = wavelet.at(wavelet.onset() + i * step);
        }
        double[] power = powerSpectrum(real);
        double bin = 1 / (step * real.length);
        return new WaveletBand(
                bin * lastBin(power, 0, Math.sqrt(0.5)), bin * lastBin(power, 0, 0.01), bin * lastBin(power, 2, 0.005));
    }

    /** Up to the Nyquist frequency, by a radix-2 transform that overwrites its input. */
    private static double[] powerSpectrum(double[] real) {
        int length = real.length;
        double[] imaginary = new double[length];
        for (int half = length / 2; half > 0; half /= 2) {
            for (int k = 0; k < half; k++) {
                double cos = StrictMath.cos(Math.PI * k / half);
                double sin = StrictMath.sin(Math.PI * k / half);
                for (int i = k; i < length; i += 2 * half) {
                    double re = real[i] - real[i + half];
                    double im = imaginary[i] - imaginary[i + half];
                    real[i] += real[i + half];
                    imaginary[i] += imaginary[i + half];
                    real[i + half] = re * cos + im * sin;
                    imaginary[i + half] = im * cos - re * sin;
                }
            }
        }
        double[] power = new double[length / 2];
        for (int k = 0; k < power.length; k++) {
            int reversed = Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(length) + 1);
            power[k] = real[reversed] * real[reversed] + imaginary[reversed] * imaginary[reversed];
        }
        return power;
    }

    private static int lastBin(double[] power, int derivative, double shareLeftOut) {
        double[] powerFrom = new double[power.length + 1];
        for (int k = power.length - 1; k >= 0; k--) {
            powerFrom[k] = powerFrom[k + 1] + power[k] * StrictMath.pow(k, 2 * derivative);
        }
        int bin = 1;
        while (powerFrom[bin] > shareLeftOut * shareLeftOut * powerFrom[0]) {
            bin++;
        }
        return bin;
    }
}
