package dev.posterra.api.pages;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.CacheControl;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The addresses of the dashboard and the API reference. */
@Component
public class Pages implements WebMvcConfigurer {
    /** The dashboard is one page, which shows the view that its address names. */
    private static final List<String> VIEWS =
            List.of("/", "/new", "/examples", "/jobs/*", "/posteriors", "/posteriors/*", "/posteriors/*/*", "/compare");

    private static final List<String> REFERENCE =
            List.of("/docs", "/docs/", "/swagger-ui", "/swagger-ui.html", "/swagger-ui/index.html");

    private static final String LIBRARIES = "/webjars/**";

    /** All are the same in every installation, and a browser can send no key when it loads them. */
    public static final List<String> PATHS = Stream.of(
                    VIEWS, REFERENCE, List.of("/dashboard/**", "/docs/**", LIBRARIES, "/openapi.yaml"))
            .flatMap(List::stream)
            .toList();

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        REFERENCE.forEach(path -> registry.addRedirectViewController(path, "/docs/index.html"));
        VIEWS.forEach(view -> registry.addViewController(view).setViewName("forward:/dashboard/index.html"));
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler(LIBRARIES)
                .addResourceLocations("classpath:/META-INF/resources/webjars/")
                .setCacheControl(CacheControl.noCache())
                .resourceChain(false)
                .addResolver(new CompressedOnce());
    }
}
