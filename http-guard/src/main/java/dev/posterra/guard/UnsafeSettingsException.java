package dev.posterra.guard;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** The service will not start with these settings. */
public final class UnsafeSettingsException extends RuntimeException {
    private final String fault;
    private final String cure;

    public UnsafeSettingsException(String fault, String cure) {
        super(fault + " " + cure);
        this.fault = fault;
        this.cure = cure;
    }

    /** Has Spring Boot print the fault and the cure in place of a stack trace. */
    static final class Analyzer extends AbstractFailureAnalyzer<UnsafeSettingsException> {
        @Override
        protected FailureAnalysis analyze(Throwable root, UnsafeSettingsException cause) {
            return new FailureAnalysis(cause.fault, cause.cure, cause);
        }
    }
}
