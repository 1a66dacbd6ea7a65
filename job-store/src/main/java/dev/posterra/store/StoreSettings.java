package dev.posterra.store;

import dev.posterra.store.objects.ObjectStoreSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** The settings that the API and the runners must agree on. */
@ConfigurationProperties("posterra")
public record StoreSettings(
        @DefaultValue ObjectStoreSettings objectStore,
        @DefaultValue Allowance job) {
    /** What one job gets. By default, most of this JVM's heap and all of its cores. */
    public record Allowance(
            @Nullable DataSize memory, @Nullable Integer threads) {
        long memoryBytes() {
            return memory == null ? Runtime.getRuntime().maxMemory() / 10 * 7 : memory.toBytes();
        }

        int threadCount() {
            return threads == null ? Runtime.getRuntime().availableProcessors() : Math.max(1, threads);
        }
    }
}
