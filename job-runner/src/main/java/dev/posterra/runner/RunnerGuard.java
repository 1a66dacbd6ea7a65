package dev.posterra.runner;

import dev.posterra.guard.GuardConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** A runner's port has only health and metrics, which are guarded as those of the API are. */
@Configuration(proxyBeanMethods = false)
@Import(GuardConfiguration.class)
class RunnerGuard {}
