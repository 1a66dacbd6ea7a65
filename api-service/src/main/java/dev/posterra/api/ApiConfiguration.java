package dev.posterra.api;

import dev.posterra.api.requests.Limits;
import dev.posterra.guard.GuardConfiguration;
import dev.posterra.guard.ServesData;
import dev.posterra.store.StoreConfiguration;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.umbridge.UmBridgeConfiguration;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;

@Configuration(proxyBeanMethods = false)
@ComponentScan
@Import({StoreConfiguration.class, UmBridgeConfiguration.class, GuardConfiguration.class})
@EnableConfigurationProperties(Limits.class)
@PropertySource("classpath:dev/posterra/api/defaults.properties")
public class ApiConfiguration implements ServesData {
    @Bean
    MeterBinder jobCounts(JobStore jobs) {
        return registry -> Stream.of(JobState.QUEUED, JobState.RUNNING)
                .forEach(state -> Gauge.builder("posterra.jobs", () -> jobs.count(state))
                        .tag("state", state.label())
                        .register(registry));
    }
}
