package dev.posterra.runner.grid;

import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.ClassUtils;

@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(GridSettings.class)
class GridConfiguration {
    @Bean
    Grid grid(GridSettings settings, Host host, MeterRegistry meters) {
        if (!settings.enabled()) {
            return Grid.OFF;
        }
        if (!ClassUtils.isPresent("org.apache.ignite.Ignite", getClass().getClassLoader())) {
            throw new IllegalStateException("The posterra command is one runner, and has no grid. Unset"
                    + " posterra.grid.enabled, or start runners from job-runner-exec.jar.");
        }
        if (!Object.class.getModule().isOpen("java.nio", getClass().getModule())) {
            throw new IllegalStateException(
                    "The grid needs the packages that job-runner-exec.jar's manifest lists under"
                            + " Add-Opens. Start it with java -jar, or give each of them with --add-opens.");
        }
        return IgniteGrid.start(settings, host, meters);
    }
}
