package dev.posterra.store;

import dev.posterra.store.objects.ObjectStore;
import java.time.Clock;
import java.time.Duration;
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
    Clock clock() {
        // PostgreSQL keeps microseconds, and an answer should not change once it is read back.
        return Clock.tick(Clock.systemUTC(), Duration.ofMillis(1));
    }
}
