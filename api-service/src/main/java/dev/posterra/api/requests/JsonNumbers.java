package dev.posterra.api.requests;

import dev.posterra.documents.Documents;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

public final class JsonNumbers {
    private JsonNumbers() {}

    public static List<@Nullable Double> orNulls(double[] values) {
        return Arrays.stream(values).mapToObj(Documents::finiteOrNull).toList();
    }

    /** In single precision, which halves the text of what is only drawn. */
    public static List<@Nullable Float> singles(double[] values) {
        return Arrays.stream(values).mapToObj(JsonNumbers::single).toList();
    }

    private static @Nullable Float single(double value) {
        return Float.isFinite((float) value) ? (float) value : null;
    }
}
