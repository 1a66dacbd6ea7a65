package dev.posterra.command;

import dev.posterra.guard.AuthSettings;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Every setting under {@code posterra}, read from the records that Spring binds. */
final class Settings {
    private final SortedMap<String, String> kinds = new TreeMap<>();

    Settings() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ConfigurationProperties.class));
        for (BeanDefinition found : scanner.findCandidateComponents("dev.posterra")) {
            Class<?> type = ClassUtils.resolveClassName(found.getBeanClassName(), null);
            add(type.getAnnotation(ConfigurationProperties.class).value(), type);
        }
        // It is bound before there are beans.
        add("posterra.auth", AuthSettings.class);
    }

    private void add(String prefix, Class<?> record) {
        if (!record.isRecord()) {
            throw new IllegalStateException("The settings under " + prefix + " are not a record");
        }
        for (RecordComponent component : record.getRecordComponents()) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(component.getName());
            if (component.getType().isRecord()) {
                add(name, component.getType());
            } else if (component.getType() == Map.class) {
                add(name + ".NAME", (Class<?>)
                        ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[1]);
            } else {
                kinds.put(name, kind(component));
            }
        }
    }

    /** What a user may write. A bare number must keep its unit too. */
    private static String kind(RecordComponent component) {
        if (component.getType() == Duration.class) {
            DurationUnit unit = ReflectionUtils.findField(component.getDeclaringRecord(), component.getName())
                    .getAnnotation(DurationUnit.class);
            return "Duration in "
                    + (unit == null ? ChronoUnit.MILLIS : unit.value()).name().toLowerCase(Locale.ROOT);
        }
        return ClassUtils.resolvePrimitiveIfNecessary(component.getType()).getSimpleName();
    }

    List<String> names() {
        return List.copyOf(kinds.keySet());
    }

    /** Lines that a later version can only add to. */
    List<String> lines() {
        return kinds.entrySet().stream()
                .map(setting -> setting.getKey() + " " + setting.getValue())
                .toList();
    }
}
