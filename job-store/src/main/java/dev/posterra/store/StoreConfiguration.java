package dev.posterra.store;

import dev.posterra.problems.ExternalModels;
import dev.posterra.spec.Environment;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorExchange;
import java.time.Clock;
import java.time.Duration;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.PropertySource;

@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@ComponentScan
@EnableConfigurationProperties(StoreSettings.class)
@PropertySource("classpath:dev/posterra/store/defaults.properties")
public class StoreConfiguration {
    @Bean
    ObjectStore objectStore(StoreSettings settings) {
        return settings.objectStore().open();
    }

    @Bean
    Environment specEnvironment(
            StoreSettings settings,
            DatasetStore datasets,
            PosteriorExchange posteriors,
            ObjectProvider<ExternalModels> models) {
        return new Environment(
                datasets::table,
                posteriors::earlier,
                models.getIfAvailable(() -> ExternalModels.NONE),
                settings.job().memoryBytes(),
                settings.job().threadCount());
    }

    @Bean
    Clock clock() {
        // PostgreSQL keeps microseconds, and an answer should not change once it is read back.
        return Clock.tick(Clock.systemUTC(), Duration.ofMillis(1));
    }
}
