package dev.posterra.api.access;

import dev.posterra.guard.AuthSettings;
import dev.posterra.store.ProjectName;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Fills in a route's {@link Caller} or {@link ProjectName} parameter. */
@Component
class CallerArguments implements HandlerMethodArgumentResolver, WebMvcConfigurer {
    private final AuthSettings settings;

    CallerArguments(AuthSettings settings) {
        this.settings = settings;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Caller.class || parameter.getParameterType() == ProjectName.class;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        Caller caller = settings.authenticates() ? Credentials.caller() : Caller.LOCAL;
        return parameter.getParameterType() == Caller.class ? caller : caller.project();
    }
}
