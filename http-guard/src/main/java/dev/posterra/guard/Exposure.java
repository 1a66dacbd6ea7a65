package dev.posterra.guard;

import dev.posterra.documents.Text;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Whether this service may be reached from other machines: only if all but its health needs credentials. */
record Exposure(AuthSettings settings, boolean servesData) {
    static Exposure of(Environment environment, ListableBeanFactory beans) {
        return new Exposure(
                AuthSettings.of(environment), beans.getBeanNamesForType(ServesData.class, true, false).length > 0);
    }

    boolean isGuarded() {
        return servesData ? settings.authenticates() : settings.guardsMetrics();
    }

    void checkAddresses(Environment environment) {
        if (isGuarded()) {
            return;
        }
        checkLoopback(environment, "server.address");
        // A port of the actuator's own does not inherit the server's address.
        if (ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            checkLoopback(environment, "management.server.address");
        }
    }

    private void checkLoopback(Environment environment, String setting) {
        String address = Binder.get(environment).bind(setting, String.class).orElse("");
        if (!isLoopback(address)) {
            throw new UnsafeSettingsException(
                    "Without authentication Posterra listens on loopback only, and " + setting + " is "
                            + (address.isBlank() ? "empty, which means every address" : Text.quote(address)) + ".",
                    "Set " + setting + "=127.0.0.1, or "
                            + (servesData
                                    ? "turn authentication on: set posterra.auth.keys=true and run"
                                            + " 'posterra keys create', or set posterra.auth.oidc.issuer."
                                    : "guard the metrics with posterra.auth.metrics-token."));
        }
    }

    private static boolean isLoopback(String address) {
        try {
            return !address.isBlank() && InetAddress.getByName(address).isLoopbackAddress();
        } catch (UnknownHostException unknown) {
            return false;
        }
    }
}
