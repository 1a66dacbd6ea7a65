package dev.posterra.umbridge;

import java.net.URI;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * One registered model.
 *
 * @param name its name on its server, if that is not the one it is registered by
 * @param timeout for one call
 * @param questionTimeout for one question about the model, for which a cluster's load balancer may first start a job
 * @param attempts at one call, with waits between them that double from {@code firstWait}
 * @param concurrency finite differences that run at once
 */
record ModelSettings(
        URI url,
        @Nullable String name,

        @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS)
        Duration questionTimeout,

        @DefaultValue("7") int attempts,

        @DefaultValue("500ms") @DurationUnit(ChronoUnit.SECONDS)
        Duration firstWait,

        @DefaultValue("4") int concurrency) {
    ModelSettings {
        if (url == null
                || url.getHost() == null
                || !String.valueOf(url.getScheme()).matches("https?")
                || attempts < 1
                || concurrency < 1) {
            throw new IllegalArgumentException(
                    "A model needs an http or https url, an attempt and a concurrency of 1 or more");
        }
    }
}
