package dev.posterra.api.load;

import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Query;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Holds each {@link Heavy} request until its lane has a place. Its body is not read before that. */
@Component
class HeavyRequests implements HandlerInterceptor, WebMvcConfigurer, MeterBinder {
    private static final String PLACE = HeavyRequests.class.getName();

    /** A list is as light as a poll, unless a longer page than this is asked for. */
    private static final int LONGEST_LIGHT_PAGE = 1000;

    private final Map<Lane, Turnstile> lanes = new EnumMap<>(Lane.class);
    private final Duration patience;

    HeavyRequests(Limits limits) {
        patience = limits.patience();
        for (Lane lane : Lane.values()) {
            int places = lane == Lane.TRANSFERS ? limits.transfers() : limits.heavyPlaces();
            lanes.put(lane, new Turnstile(places, limits.waiting(), "other " + lane.label()));
        }
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/v1/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route) {
            lane(route, request).map(lanes::get).ifPresent(turnstile -> {
                turnstile.enter(1, patience);
                request.setAttribute(PLACE, turnstile);
            });
        }
        return true;
    }

    private static Optional<Lane> lane(HandlerMethod route, HttpServletRequest request) {
        Heavy ofMethod = route.getMethodAnnotation(Heavy.class);
        Heavy mark = ofMethod != null ? ofMethod : route.getBeanType().getAnnotation(Heavy.class);
        if (mark != null) {
            return Optional.of(mark.value());
        }
        return new Query(request).limit(1) > LONGEST_LIGHT_PAGE ? Optional.of(Lane.QUERIES) : Optional.empty();
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (request.getAttribute(PLACE) instanceof Turnstile turnstile) {
            request.removeAttribute(PLACE);
            turnstile.leave(1);
        }
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        lanes.forEach((lane, turnstile) -> {
            Gauge.builder("posterra.heavy.running", turnstile::taken)
                    .tag("lane", lane.label())
                    .register(registry);
            Gauge.builder("posterra.heavy.waiting", turnstile::waiting)
                    .tag("lane", lane.label())
                    .register(registry);
        });
    }
}
