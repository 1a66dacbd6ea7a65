package dev.posterra.guard;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.http.server.PathContainer;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Tells the actuator's requests, wherever its settings put them. It reads a path just as the dispatcher will. */
public final class ActuatorPaths {
    /** Found on first use, since filters are made before the beans that the endpoints need. */
    private final Supplier<Patterns> patterns;

    private record Patterns(List<PathPattern> all, List<PathPattern> health) {}

    ActuatorPaths(ObjectProvider<PathMappedEndpoints> endpoints) {
        patterns = SingletonSupplier.of(() -> find(endpoints.getObject()));
    }

    private static Patterns find(PathMappedEndpoints endpoints) {
        String base = endpoints.getBasePath();
        return new Patterns(
                under(base.length() > 1 ? Stream.of(base) : endpoints.getAllPaths().stream()),
                under(Stream.ofNullable(endpoints.getPath(EndpointId.of("health")))));
    }

    private static List<PathPattern> under(Stream<String> paths) {
        return paths.map(path -> PathPatternParser.defaultInstance.parse(path + "/**"))
                .toList();
    }

    public boolean contains(HttpServletRequest request) {
        return matches(patterns.get().all(), request);
    }

    boolean isHealth(HttpServletRequest request) {
        return matches(patterns.get().health(), request);
    }

    private static boolean matches(List<PathPattern> patterns, HttpServletRequest request) {
        PathContainer path = ServletRequestPathUtils.parse(request).pathWithinApplication();
        return patterns.stream().anyMatch(pattern -> pattern.matches(path));
    }
}
