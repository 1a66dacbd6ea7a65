package dev.posterra.methods;

/**
 * What a method asks of a runner, roughly.
 *
 * @param batch the models that it has solved at once
 * @param evaluations those of a whole run
 * @param secondsEach its own work for each of those
 * @param bytes its own memory
 * @param storedValues the numbers in a checkpoint
 * @param cure how to need less, as an instruction
 */
public record Demand(
        int batch, double evaluations, double secondsEach, double bytes, double storedValues, String cure) {
    /** A stored file is one Java array, so under 2 GB. */
    public static final double MOST_STORED_VALUES = 2e8;

    /** Each stored value is also copied, as an array and twice as bytes, on its way to the store. */
    static Demand of(
            int batch, double evaluations, double secondsEach, double storedValues, double otherValues, String cure) {
        return new Demand(
                batch, evaluations, secondsEach, Double.BYTES * (5 * storedValues + otherValues), storedValues, cure);
    }
}
