package dev.posterra.documents;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Parses JSON and YAML into trees, strictly: a repeated key or trailing text is an error. */
public final class Documents {
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final YAMLMapper YAML = YAMLMapper.builder(YAMLFactory.builder()
                    .loadSettings(LoadSettings.builder()
                            .setCodePointLimit(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Documents() {}

    public static JsonNode parseJson(byte[] bytes) {
        return parse(JSON, "JSON", bytes);
    }

    public static JsonNode parseYaml(byte[] bytes) {
        return parse(YAML, "YAML", bytes);
    }

    /** The same bytes for the same content, whatever its layout and the order of its members. */
    public static byte[] canonical(JsonNode document) {
        return JSON.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED).writeValueAsBytes(document);
    }

    /** JSON has no NaN or infinity. */
    public static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static JsonNode parse(ObjectMapper mapper, String format, byte[] bytes) {
        String fault;
        try {
            JsonNode tree = mapper.readTree(Text.decode(bytes));
            if (!tree.isMissingNode()) {
                return tree;
            }
            fault = "The document is empty. Give a " + format + " object.";
        } catch (JacksonException malformed) {
            TokenStreamLocation at = malformed.getLocation();
            fault = "This is not valid " + format
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
                    + ": " + malformed.getOriginalMessage();
        }
        throw new InvalidInputException(InvalidInputException.Kind.MALFORMED, List.of(new FieldError("", fault)));
    }
}
