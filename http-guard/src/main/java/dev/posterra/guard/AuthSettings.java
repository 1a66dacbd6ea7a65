package dev.posterra.guard;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * How callers show who they are. An empty text is a setting that was left out, as templates of environments give it.
 *
 * @param keys whether API keys are accepted
 * @param metricsToken the bearer token for every actuator endpoint but health
 */
public record AuthSettings(
        @DefaultValue("false") boolean keys,
        @DefaultValue Oidc oidc,
        @DefaultValue("") String metricsToken) {
    /** Whose tokens are accepted, and which of their claims give the project and the role. */
    public record Oidc(
            @DefaultValue("") String issuer,
            @DefaultValue("") String audience,
            @DefaultValue("project") String projectClaim,
            @DefaultValue("roles") String rolesClaim,
            @DefaultValue("read") String readRole,
            @DefaultValue("write") String writeRole) {
        public boolean isEnabled() {
            return !issuer.isBlank();
        }
    }

    public AuthSettings {
        // A secret that was made from a file often ends with its newline.
        metricsToken = metricsToken.strip();
    }

    /** For decisions that come before there are beans. */
    public static AuthSettings of(Environment environment) {
        return Binder.get(environment).bindOrCreate("posterra.auth", AuthSettings.class);
    }

    /** Whether the routes of the API need a key or a token. */
    public boolean authenticates() {
        return keys || oidc.isEnabled();
    }

    /** Under authentication they are guarded even without a token, and then no one gets them. */
    boolean guardsMetrics() {
        return authenticates() || !metricsToken.isEmpty();
    }
}
