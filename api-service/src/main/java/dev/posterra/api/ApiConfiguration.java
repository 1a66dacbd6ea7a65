package dev.posterra.api;

import dev.posterra.api.requests.Limits;
import dev.posterra.store.StoreConfiguration;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.umbridge.UmBridgeConfiguration;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration(proxyBeanMethods = false)
@ComponentScan
@Import({StoreConfiguration.class, UmBridgeConfiguration.class})
@EnableConfigurationProperties(Limits.class)
@PropertySource("classpath:dev/posterra/api/defaults.properties")
public class ApiConfiguration implements WebMvcConfigurer {
    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        for (String path : List.of("/docs", "/docs/", "/swagger-ui", "/swagger-ui.html", "/swagger-ui/index.html")) {
            registry.addRedirectViewController(path, "/docs/index.html");
        }
        // The dashboard is one page, which shows the view that its address names.
        for (String view : List.of(
                "/", "/new", "/examples", "/jobs/*", "/posteriors", "/posteriors/*", "/posteriors/*/*", "/compare")) {
            registry.addViewController(view).setViewName("forward:/dashboard/index.html");
        }
    }

    @Bean
    MeterBinder jobCounts(JobStore jobs) {
        return registry -> Stream.of(JobState.QUEUED, JobState.RUNNING)
                .forEach(state -> Gauge.builder("posterra.jobs", () -> jobs.count(state))
                        .tag("state", state.label())
                        .register(registry));
    }
}
