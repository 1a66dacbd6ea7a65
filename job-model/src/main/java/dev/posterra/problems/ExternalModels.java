package dev.posterra.problems;

import dev.posterra.external.BlackBox;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/** The forward models that the operator has registered. A spec can name one of these, and nothing else. */
public interface ExternalModels {
    ExternalModels NONE = Map::of;

    Map<String, Model> byName();

    interface Model {
        /**
         * Asks the model for its sizes. This and the black box throw {@link ExternalModelException}, and the black box
         * throws {@link CancellationException} soon after {@code abandoned} says so.
         *
         * @param config passed to the model with every call
         */
        BlackBox connect(JsonNode config, BooleanSupplier abandoned);

        /** Runs as many tasks at once as the model should be given. */
        Executor executor();
    }
}
