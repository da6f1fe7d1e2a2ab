package dev.jumble.api.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.jumble.api.TextMessages;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Phrase;
import dev.jumble.text.Format;
import java.io.InputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.jdk.StringDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** How the records become JSON and back: strictly, so that a mistyped request is refused and never guessed at. */
public final class Json {
    public static final int MAX_DEPTH = 16;

    /** Buffers are kept for reuse outside the budget, and a set may have grown to 200 kB. */
    private static final int KEPT_BUFFER_SETS = 32;

    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .recyclerPool(JsonRecyclerPools.newBoundedPool(KEPT_BUFFER_SETS))
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .addModule(new SimpleModule()
                    .addDeserializer(String.class, new Strings())
                    .addDeserializer(Integer.class, WholeNumbers.INTEGERS)
                    .addDeserializer(Long.class, WholeNumbers.LONGS)
                    .addDeserializer(Phrase.class, new PhraseJson.Reader())
                    .addSerializer(Phrase.class, new PhraseJson.Writer()))
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .addMixIn(Format.class, FormatSpelling.class)
            .addMixIn(TextMessages.FormatChoice.class, FormatSpelling.class)
            .withCoercionConfig(
                    LogicalType.Float,
                    config -> config.setCoercion(CoercionInputShape.Integer, CoercionAction.TryConvert))
            .build();

    /** Reads one value from a parser, and leaves what follows it. */
    static final ObjectReader PART = MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Reads a tree that keeps every digit of its numbers. */
    static final ObjectReader TREES = MAPPER.reader().with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /** Query parameters are all strings, so this one turns them into numbers and booleans. */
    private static final JsonMapper PARAMETERS =
            MAPPER.rebuild().enable(MapperFeature.ALLOW_COERCION_OF_SCALARS).build();

    /** A constant's name cannot begin with a digit. */
    enum FormatSpelling {
        @JsonProperty("2bit")
        TWO_BIT
    }

    /** Jackson's own shortcut for a list of strings takes a nested array's end for the list's. Naming a reader turns it off. */
    private static final class Strings extends StringDeserializer {}

    private Json() {}

    /** Reads one JSON object, and charges for what it becomes as it arrives. */
    public static <T> T read(InputStream json, Class<T> type, Allowance memory) {
        return read(json, PART, type, memory);
    }

    static <T> T read(InputStream json, ObjectReader reader, Class<T> type, Allowance memory) {
        // The parser has a table of names of its own. The mapper's would keep users' keys, outside any budget, for
        // good.
        try (JsonParser parser = MAPPER.tokenStreamFactory()
                .copy()
                .createParser(ObjectReadContext.empty(), new JsonCost(json, memory))) {
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT) {
                throw new Refusal(
                        Refusal.Code.INVALID_REQUEST,
                        (first == null ? "The body is empty." : "The body is JSON of another kind.")
                                + " Send one JSON object.");
            }
            T value = reader.forType(type).readValue(parser);
            if (parser.nextToken() != null) {
                throw new Refusal(Refusal.Code.INVALID_REQUEST, "More follows the JSON object. Send just one.");
            }
            return value;
        } catch (JacksonException e) {
            throw JsonFaults.explain(e);
        }
    }

    /** Reads a record from an object whose values may be numbers and booleans spelled as strings. */
    static <T> T fromParameters(JsonNode parameters, Class<T> type) {
        try {
            return PARAMETERS.treeToValue(parameters, type);
        } catch (JacksonException e) {
            throw JsonFaults.explain(e);
        }
    }

    public static byte[] bytes(Object answer) {
        return MAPPER.writeValueAsBytes(answer);
    }

    /** An enum constant as the API spells it. */
    public static String label(Enum<?> constant) {
        return MAPPER.convertValue(constant, String.class);
    }
}
