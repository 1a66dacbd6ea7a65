package dev.posterra.methods;

import dev.posterra.chains.ChainSettings;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import java.util.function.DoublePredicate;

/** Reads the settings that several methods share. Each gives a usable value even where it records an error. */
final class Hyperparameters {
    static final String ITERATIONS = "iterations";
    static final long MOST_ITERATIONS = 1_000_000_000;

    private static final double MOST_KEPT_SAMPLES = 1e7;

    private Hyperparameters() {}

    static long iterations(Node hyper, long fallback) {
        return hyper.at(ITERATIONS).orDefault(fallback).integer(1, MOST_ITERATIONS);
    }

    static int count(Node hyper, String name, int fallback, int least, int most) {
        return (int) hyper.at(name).orDefault(fallback).integer(least, most);
    }

    static int samplesPerIteration(Node hyper, int fallback) {
        return count(hyper, "samplesPerIteration", fallback, 1, 1024);
    }

    static double number(Node hyper, String name, double fallback, DoublePredicate test, String what) {
        double value = hyper.at(name).orDefault(fallback).number(test, what);
        return Double.isNaN(value) ? fallback : value;
    }

    static double learningRate(Node hyper, double fallback) {
        return number(hyper, "learningRate", fallback, value -> value > 0 && value <= 1, "a number above 0, up to 1");
    }

    /** Whoever names a number of iterations gets them all, unless they name a tolerance too. So read this first. */
    static double tolerance(Node hyper, double fallback) {
        return number(
                hyper,
                "tolerance",
                hyper.at(ITERATIONS).isPresent() ? 0 : fallback,
                value -> value >= 0,
                "a number, 0 or more");
    }

    /** Reads iterations, warmup and thinning. What is not given keeps the proportions of {@code usual}. */
    static ChainSettings chains(Node hyper, int chains, ChainSettings usual) {
        // The papers call it burn-in.
        Node warmupNode = hyper.at(hyper.json().has("burnIn") && !hyper.json().has("warmup") ? "burnIn" : "warmup");
        long givenWarmup = warmupNode.isPresent() ? warmupNode.integer(0, MOST_ITERATIONS - 1) : usual.warmup();
        long iterations =
                iterations(hyper, Math.min(MOST_ITERATIONS, givenWarmup + usual.iterations() - usual.warmup()));
        long warmup = warmupNode.isPresent() ? givenWarmup : iterations * usual.warmup() / usual.iterations();
        warmupNode.orDefault(warmup);
        if (hyper.at(ITERATIONS).isValid()
                && !warmupNode.expect(warmup < iterations, "below iterations (" + iterations + "), which include it")) {
            return usual;
        }
        long after = Math.max(1, iterations - warmup);
        Node thinningNode = hyper.at("thinning").orDefault(Math.max(1, after / usual.rounds()));
        long thinning = thinningNode.integer(1, hyper.at(ITERATIONS).isValid() ? after : MOST_ITERATIONS);
        if (thinningNode.isValid() && (double) chains * (double) after / (double) thinning > MOST_KEPT_SAMPLES) {
            thinningNode.error("This would keep more than " + Text.number(MOST_KEPT_SAMPLES) + " samples. Raise it.");
        }
        return hyper.isValid() ? new ChainSettings(chains, iterations, warmup, (int) thinning) : usual;
    }
}
