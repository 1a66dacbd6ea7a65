package dev.posterra.umbridge;

import dev.posterra.problems.ExternalModels;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(UmBridgeConfiguration.Registry.class)
public class UmBridgeConfiguration {
    @ConfigurationProperties("posterra")
    record Registry(@DefaultValue Map<String, ModelSettings> models) {}

    @Bean
    ExternalModels externalModels(Registry registry) {
        Map<String, ExternalModels.Model> models = new TreeMap<>();
        registry.models().forEach((name, settings) -> models.put(name, new Endpoint(name, settings)));
        return () -> models;
    }
}
