package org.kalends.process.deployment;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/** Reads Kubernetes objects, and like the API server refuses an unknown kind or field, or a value of the wrong type. */
final class StrictYaml {
    private static final KubernetesSerialization KINDS = new KubernetesSerialization();
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .annotationIntrospector(new NoCatchAll())
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    private StrictYaml() {}

    static List<HasMetadata> read(String documents) {
        List<HasMetadata> objects = new ArrayList<>();
        for (Object document : new Yaml().loadAll(documents)) {
            JsonNode tree = MAPPER.valueToTree(document);
            String version = tree.path("apiVersion").asString();
            String kind = tree.path("kind").asString();
            Class<?> type = KINDS.getRegisteredKubernetesResource(version, kind);
            if (type == null || !version.equals(HasMetadata.getApiVersion(type))) {
                throw new IllegalArgumentException("There is no kind " + kind + " in " + version);
            }
            objects.add((HasMetadata) MAPPER.treeToValue(tree, type));
        }
        return objects;
    }

    /** Each of fabric8's classes would otherwise keep the fields that it does not know, without a word. */
    private static final class NoCatchAll extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public Boolean hasAnySetter(MapperConfig<?> config, Annotated member) {
            return false;
        }
    }
}
