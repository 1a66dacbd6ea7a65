package dev.posterra.guard;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

@Configuration(proxyBeanMethods = false)
@Import({ActuatorPaths.class, LocalCallersOnly.class, MetricsGuard.class})
public class GuardConfiguration {
    /** It runs before any bean is made, so before a port is opened or the database is touched. */
    @Bean
    static BeanFactoryPostProcessor addressCheck(Environment environment) {
        return beans -> Exposure.of(environment, beans).checkAddresses(environment);
    }

    @Bean
    Exposure exposure(Environment environment, ListableBeanFactory beans) {
        return Exposure.of(environment, beans);
    }

    @Bean
    AuthSettings authSettings(Exposure exposure) {
        return exposure.settings();
    }
}
