package dev.posterra.runner;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

/** A runner on its own. Its HTTP port serves only health and metrics. */
@EnableAutoConfiguration
@Import(RunnerConfiguration.class)
public class RunnerApplication {
    public static void main(String[] args) {
        new SpringApplicationBuilder(RunnerApplication.class)
                .properties(
                        "server.port=8081",
                        "spring.main.banner-mode=off",
                        "spring.application.name=posterra-runner",
                        // It warns of much that a grid without data need not mind. We log what matters.
                        "logging.level.org.apache.ignite=error")
                .run(args);
    }
}
