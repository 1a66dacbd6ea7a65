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
}
