package dev.posterra.runner;

import dev.posterra.store.StoreConfiguration;
import dev.posterra.umbridge.UmBridgeConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;

@Configuration(proxyBeanMethods = false)
@ComponentScan
@Import({StoreConfiguration.class, UmBridgeConfiguration.class})
@EnableConfigurationProperties(RunnerSettings.class)
@PropertySource("classpath:dev/posterra/runner/defaults.properties")
public class RunnerConfiguration {}
