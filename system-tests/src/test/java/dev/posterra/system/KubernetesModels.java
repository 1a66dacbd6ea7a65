package dev.posterra.system;

import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.io.IOException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads an object into Kubernetes' typed models as strictly as a cluster: no unknown field, and no number for a text. */
final class KubernetesModels {
    private static final List<Class<? extends HasMetadata>> MODELS = List.of(
            Deployment.class,
            Service.class,
            ServiceAccount.class,
            PodDisruptionBudget.class,
            NetworkPolicy.class,
            Ingress.class,
            ServiceMonitor.class);

    /** The models are written for Jackson 2, and would put unknown fields aside. */
    private static final ObjectMapper STRICT = JsonMapper.builder()
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    private KubernetesModels() {}

    static HasMetadata read(JsonNode object) throws IOException {
        Class<? extends HasMetadata> model = MODELS.stream()
                .filter(type ->
                        HasMetadata.getKind(type).equals(object.path("kind").asString())
                                && HasMetadata.getApiVersion(type)
                                        .equals(object.path("apiVersion").asString()))
                .findFirst()
                .orElseThrow(() -> new IOException("There is no model for " + object));
        return STRICT.readValue(object.toString(), model);
    }
}
