package dev.posterra.guard;

import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextType;
import org.springframework.context.annotation.Import;

/** With {@code management.server.port} the actuator has a server of its own, which inherits no filter. */
@ManagementContextConfiguration(value = ManagementContextType.CHILD, proxyBeanMethods = false)
@Import({LocalCallersOnly.class, MetricsGuard.class})
class ManagementPort {}
