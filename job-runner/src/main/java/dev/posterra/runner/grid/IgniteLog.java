package dev.posterra.runner.grid;

import org.apache.ignite.IgniteLogger;
import org.apache.ignite.logger.slf4j.Slf4jLogger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** Ignite's log, in ours. Where its own adapter has INFO switched off, it prints past the log to standard output. */
final class IgniteLog extends Slf4jLogger {
    IgniteLog(String name) {
        // With MBeans switched off, this exporter still starts, and logs an error for each that it cannot register.
        super(name.endsWith("JmxSystemViewExporterSpi") ? NOPLogger.NOP_LOGGER : LoggerFactory.getLogger(name));
    }

    @Override
    public Slf4jLogger getLogger(Object category) {
        String name = category instanceof Class<?> type ? type.getName() : String.valueOf(category);
        return new IgniteLog(name.startsWith("org.apache.ignite") ? name : IgniteLogger.class.getName());
    }

    @Override
    public boolean isQuiet() {
        return false;
    }
}
