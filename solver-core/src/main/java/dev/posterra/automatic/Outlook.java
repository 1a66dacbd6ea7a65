package dev.posterra.automatic;

/**
 * What the current stage's steps so far say of those to come. It only informs the progress that is shown, so it is no part
 * of a checkpoint, and begins anew after one.
 */
final class Outlook {
    private double steps;
    private double gradients;
    private double seconds;
    private double wantedRounds;

    void count(int stepGradients, double stepSeconds) {
        steps++;
        gradients += stepGradients;
        seconds += stepSeconds;
    }

    /** How many more steps both of these pay for. Infinite before the first. */
    double affordableSteps(double gradientsLeft, double secondsLeft) {
        return steps == 0
                ? Double.POSITIVE_INFINITY
                : steps * Math.min(gradientsLeft / gradients, secondsLeft / Math.max(1e-9, seconds));
    }

    void want(double rounds) {
        wantedRounds = rounds;
    }

    /** The rounds that the chains seemed to need when their mixing was last measured; 0 before that. */
    double wantedRounds() {
        return wantedRounds;
    }
}
