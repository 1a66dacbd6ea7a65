package dev.posterra.store.objects;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * A bucket and the way to it. What is not set is empty.
 *
 * @param pathStyle whether the bucket's name goes in the path and not in the host's name; by default, with an endpoint
 * @param timeout how long the server may be silent
 */
public record S3Settings(
        @DefaultValue("") String bucket,
        @DefaultValue("") String prefix,
        @DefaultValue("") String endpoint,
        @DefaultValue("") String region,
        @Nullable Boolean pathStyle,
        @DefaultValue("") String accessKey,
        @DefaultValue("") String secretKey,

        @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout) {
    public S3Settings {
        prefix = prefix.replaceAll("^/+|/+$", "");
        // A secret made from a file often ends in a line break.
        accessKey = accessKey.strip();
        secretKey = secretKey.strip();
    }

    void check() {
        List<String> faults = new ArrayList<>();
        if (!bucket.matches("[\\w.-]{3,255}")) {
            faults.add("bucket must be a bucket's bare name; a path within it goes in prefix");
        }
        if (!prefix.matches("([\\w-][\\w.-]*(/|$))*") || prefix.length() > 800) {
            faults.add("prefix must be like team/posterra: up to 800 letters, digits, '.', '_', '-' and '/'");
        }
        if (!endpoint.matches("(https?://([A-Za-z0-9.-]+|\\[[0-9a-fA-F:]+])(:\\d+)?(/[\\w./-]*)?)?")) {
            faults.add("endpoint must be like https://host:port");
        }
        if (accessKey.isEmpty() != secretKey.isEmpty()) {
            faults.add("access-key and secret-key go together");
        }
        if (timeout.toMillis() < 1) {
            faults.add("timeout must be positive");
        }
        if (!faults.isEmpty()) {
            throw new IllegalStateException("Under posterra.object-store.s3, " + String.join("; ", faults));
        }
    }

    /** Without the keys. */
    @Override
    public String toString() {
        return "s3://" + bucket + "/" + prefix;
    }
}
