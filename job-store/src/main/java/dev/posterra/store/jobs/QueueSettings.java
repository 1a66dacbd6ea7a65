package dev.posterra.store.jobs;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The bound of the queue.
 *
 * @param limit the most jobs of one project that may wait
 */
@ConfigurationProperties("posterra.queue")
public record QueueSettings(@DefaultValue("1000") int limit) {
    public QueueSettings {
        if (limit < 1) {
            throw new IllegalArgumentException("posterra.queue.limit must be at least 1");
        }
    }
}
