package dev.posterra.api;

import dev.posterra.api.requests.Limits;
import dev.posterra.guard.GuardConfiguration;
import dev.posterra.guard.ServesData;
import dev.posterra.store.StoreConfiguration;
import dev.posterra.umbridge.UmBridgeConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;

@Configuration(proxyBeanMethods = false)
@ComponentScan
@Import({StoreConfiguration.class, UmBridgeConfiguration.class, GuardConfiguration.class})
@EnableConfigurationProperties(Limits.class)
@PropertySource("classpath:dev/posterra/api/defaults.properties")
public class ApiConfiguration implements ServesData {}
