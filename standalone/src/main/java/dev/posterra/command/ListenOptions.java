package dev.posterra.command;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import picocli.CommandLine.Option;

/** Whom {@code serve} answers. The service itself refuses an address that these leave unguarded. */
final class ListenOptions {
    static final String LOOPBACK = "127.0.0.1";

    @Option(names = "--auth", description = "Demands an API key, which 'posterra keys create' makes.")
    boolean auth;

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            description = "Where to listen (default: " + LOOPBACK + "). Any but loopback needs --auth or OIDC.")
    @Nullable
    String address;

    void addTo(StackOptions options) {
        if (auth) {
            options.settings.put("posterra.auth.keys", "true");
        }
        if (address != null) {
            options.settings.put("server.address", address);
        }
    }

    /** Where this machine reaches a service that has started. */
    static URI url(Environment service) throws UnknownHostException {
        InetAddress bound = InetAddress.getByName(service.getRequiredProperty("server.address"));
        String host = bound.isAnyLocalAddress() ? LOOPBACK : bound.getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + service.getRequiredProperty("local.server.port"));
    }
}
