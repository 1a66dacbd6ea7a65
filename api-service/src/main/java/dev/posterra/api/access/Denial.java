package dev.posterra.api.access;

import dev.posterra.api.requests.Refusal;
import dev.posterra.guard.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.AuthenticationException;

/** Why a request gets no further, with the challenge of RFC 6750. The message is for the user. */
final class Denial extends AuthenticationException {
    private static final String CHALLENGE = "Bearer realm=\"posterra\"";

    private final HttpStatus status;
    private final String header;
    private final String value;

    private Denial(HttpStatus status, String detail, String header, String value) {
        super(detail);
        this.status = status;
        this.header = header;
        this.value = value;
    }

    static Denial missing() {
        return new Denial(
                HttpStatus.UNAUTHORIZED,
                "This needs an API key or an access token. Send it as 'Authorization: Bearer KEY'; the posterra command"
                        + " takes it from POSTERRA_API_KEY.",
                HttpHeaders.WWW_AUTHENTICATE,
                CHALLENGE);
    }

    static Denial invalid(String detail) {
        return new Denial(
                HttpStatus.UNAUTHORIZED, detail, HttpHeaders.WWW_AUTHENTICATE, CHALLENGE + ", error=\"invalid_token\"");
    }

    static Denial forbidden(String detail) {
        return new Denial(
                HttpStatus.FORBIDDEN,
                detail,
                HttpHeaders.WWW_AUTHENTICATE,
                CHALLENGE + ", error=\"insufficient_scope\"");
    }

    /** The credentials may well be good, so the caller should keep them. */
    static Denial unchecked(String detail) {
        return new Denial(
                HttpStatus.SERVICE_UNAVAILABLE,
                detail + " Try again shortly.",
                HttpHeaders.RETRY_AFTER,
                Refusal.RETRY_SECONDS);
    }

    void send(HttpServletResponse response) throws IOException {
        response.setHeader(header, value);
        Problem.of(status, String.valueOf(getMessage())).send(response);
    }
}
