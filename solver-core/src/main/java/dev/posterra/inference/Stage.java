package dev.posterra.inference;

import dev.posterra.Internal;
import dev.posterra.posterior.Posterior;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A method with its state, as one part of a longer run. */
@Internal
public record Stage<S extends Method.State>(String name, Method<S> method, S state) {
    public Stage(String name, Method<S> method) {
        this(name, method, method.start());
    }

    /** Takes up its own arrays among those of a whole run. */
    public static <S extends Method.State> Stage<S> restored(
            String name, Method<S> method, Map<String, double[]> saved) {
        Map<String, double[]> own = new TreeMap<>();
        saved.forEach((key, array) -> {
            if (key.startsWith(name + "/")) {
                own.put(key.substring(name.length() + 1), array);
            }
        });
        S state = method.startLike(own);
        Checkpoint.copy(own, state.arrays());
        return new Stage<>(name, method, state);
    }

    public Method.Step step(long iteration) {
        return method.step(state, iteration);
    }

    public long iterations() {
        return method.iterations(state);
    }

    public Posterior posterior() {
        return method.posterior(state);
    }

    public Map<String, Double> figures() {
        return method.figures(state);
    }

    public Optional<Choice> choice() {
        return method.choice(state);
    }

    /** The state's arrays, under the stage's name. */
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>();
        state.arrays().forEach((key, array) -> arrays.put(name + "/" + key, array));
        return arrays;
    }
}
