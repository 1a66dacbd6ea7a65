package dev.posterra.api;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

/** The API on its own. It runs no jobs. */
@EnableAutoConfiguration
@Import(ApiConfiguration.class)
public class ApiApplication {
    public static void main(String[] args) {
        new SpringApplicationBuilder(ApiApplication.class)
                .properties("spring.main.banner-mode=off", "spring.application.name=posterra-api")
                .run(args);
    }
}
