package dev.jumble.api.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.jumble.api.WordRequest;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a query string, or the flags of a command, into the same shape as a JSON body, so that both are checked in one way. */
public final class Parameters {
    private static final Pattern COUNT = Pattern.compile(":(-?\\d+(?:\\.0+)?)(,|\\z)");

    private static final Pattern DECIMAL = Pattern.compile(":([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)(,|\\z)");
    private static final Map<Class<?>, Map<String, Spelled>> FIELDS = new ConcurrentHashMap<>();
    private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern VALUE = Pattern.compile("([^:;]++):((?:" + QUOTED + "|\\[(?:" + QUOTED
            + "|[^\\]])*+\\]|word\\((?:" + QUOTED + "|[^)])*+\\)|[^;])*+)(?:;|\\z)");

    private Parameters() {}

    /**
     * A field that has a name of its own in a URL and on the command line.
     *
     * @param parent the field whose object it is in, such as {@code composition}, if any
     */
    public record Spelled(String name, @Nullable String parent, RecordComponent component) {
        /** Its place in the JSON, such as {@code composition.where}. */
        public String path() {
            return (parent == null ? "" : parent + ".") + key();
        }

        /** Its name in its own object. */
        public String key() {
            return keyOf(component);
        }

        /** How it is written, or null for a scalar. */
        public @Nullable String form() {
            if (component.getType() == Map.class) {
                return item() == String.class ? "name:formula;..." : "symbol:number,...";
            }
            return isJson() ? "JSON" : component.getType() == List.class ? "item,..." : null;
        }

        private boolean isJson() {
            return (component.getType() == List.class ? item() : component.getType()).isRecord();
        }

        private Class<?> item() {
            Type[] types = ((ParameterizedType) component.getGenericType()).getActualTypeArguments();
            return (Class<?>) types[types.length - 1];
        }

        private JsonNode read(String written) {
            if (component.getType() == Map.class) {
                return item() == String.class
                        ? formulas(written)
                        : numbers(name, written, item() == Long.class ? COUNT : DECIMAL);
            }
            if (form() == null) {
                return Json.MAPPER.stringNode(written);
            }
            if (isJson() || written.startsWith("[\"")) {
                try {
                    return Json.TREES.readTree(written);
                } catch (JacksonException e) {
                    throw Refusal.invalid(name, name + " must be JSON, and " + Refusal.quote(written) + " is not.");
                }
            }
            ArrayNode items = Json.MAPPER.createArrayNode();
            Stream.of(written.split(",", -1)).forEach(items::add);
            return items;
        }
    }

    /** A request's fields by name. Those of a nested object stand among the others, and its {@code value} takes its name. */
    public static Map<String, Spelled> fields(Class<?> type) {
        return FIELDS.computeIfAbsent(type, Parameters::spell);
    }

    private static Map<String, Spelled> spell(Class<?> type) {
        Map<String, Spelled> fields = new LinkedHashMap<>();
        for (RecordComponent outer : type.getRecordComponents()) {
            Class<?> nested = outer.getType() == WordRequest.class ? WordRequest.Stored.class : outer.getType();
            String parent = nested.isRecord() ? outer.getName() : null;
            for (RecordComponent field : parent == null ? List.of(outer) : List.of(nested.getRecordComponents())) {
                String name = field.getName().equals("value") ? outer.getName() : keyOf(field);
                if (fields.put(name, new Spelled(name, parent, field)) != null) {
                    throw new IllegalStateException(type + " has two fields called " + name);
                }
            }
        }
        return Collections.unmodifiableMap(fields);
    }

    private static String keyOf(RecordComponent field) {
        JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null ? field.getName() : renamed.value();
    }

    private static Map<String, String> of(@Nullable String query) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            int equals = pair.indexOf('=');
            String name = decode(equals < 0 ? pair : pair.substring(0, equals));
            // A bare name is a flag, as in ?replace.
            if (parameters.put(name, equals < 0 ? "true" : decode(pair.substring(equals + 1))) != null) {
                throw Refusal.invalid(name, Refusal.quote(name) + " is given twice. Give it once.");
            }
        }
        return parameters;
    }

    public static void requireNone(@Nullable String query) {
        if (query != null) {
            of(query).keySet().stream().findFirst().ifPresent(name -> {
                throw Refusal.invalid(
                        name,
                        "This route takes no query parameters. Put " + Refusal.quote(name) + " in the JSON body.");
            });
        }
    }

    public static <T> T read(@Nullable String query, Class<T> type) {
        return read(Map.of(), null, of(query), type);
    }

    /** Lays JSON over the defaults, and the parameters over both. */
    public static <T> T read(
            Map<String, String> defaults, @Nullable InputStream json, Map<String, String> parameters, Class<T> type) {
        ObjectNode request = json == null
                ? Json.MAPPER.createObjectNode()
                : Json.read(json, Json.TREES, ObjectNode.class, Allowance.UNLIMITED);
        defaults.forEach((name, written) -> {
            if (!request.hasNonNull(name)) {
                request.put(name, written);
            }
        });
        Map<String, Spelled> fields = fields(type);
        parameters.forEach((name, written) -> {
            Spelled field = fields.get(name);
            if (field == null) {
                throw Refusal.invalid(
                        name,
                        Refusal.quote(name) + " is not a known field. The fields here are "
                                + String.join(", ", new TreeSet<>(fields.keySet())) + ".");
            }
            String parent = field.parent();
            if (parent != null
                    && request.hasNonNull(parent)
                    && !request.get(parent).isObject()) {
                throw Refusal.invalid(parent, Refusal.quote(parent) + " must be one JSON object.");
            }
            (parent == null ? request : request.withObjectProperty(parent)).set(field.key(), field.read(written));
        });
        return Json.fromParameters(request, type);
    }

    /** Reads {@code gc:[GC]/[ACGT];n:N}. A semicolon inside brackets, {@code word()} or quotes is a symbol. */
    private static ObjectNode formulas(String written) {
        ObjectNode values = Json.MAPPER.createObjectNode();
        Matcher value = VALUE.matcher(written);
        for (int at = 0; at < written.length(); at = value.end()) {
            if (!value.region(at, written.length()).lookingAt()
                    || values.has(value.group(1).strip())) {
                throw Refusal.invalid(
                        "values",
                        "values must look like gc:[GC]/[ACGT];n:N, with each name once, and " + Refusal.quote(written)
                                + " does not.");
            }
            values.put(value.group(1).strip(), value.group(2));
        }
        return values;
    }

    /** A symbol may itself be or hold ':' or ',', so each ends only where a count and then a comma or the end follow. */
    private static ObjectNode numbers(String name, String written, Pattern number) {
        ObjectNode counts = Json.MAPPER.createObjectNode();
        Matcher count = number.matcher(written);
        for (int at = 0; at < written.length(); at = count.end()) {
            if (!count.find(at + 1) || counts.has(written.substring(at, count.start()))) {
                throw Refusal.invalid(
                        name,
                        name + " must look like A:2,C:1, with each symbol once, and " + Refusal.quote(written)
                                + " does not.");
            }
            counts.put(written.substring(at, count.start()), count.group(1));
        }
        return counts;
    }

    private static String decode(String encoded) {
        try {
            String decoded = URLDecoder.decode(encoded, StandardCharsets.UTF_8);
            if (decoded.indexOf('\uFFFD') < 0
                    || encoded.toUpperCase(Locale.ROOT).contains("%EF%BF%BD")) {
                return decoded;
            }
        } catch (IllegalArgumentException malformed) {
            // Refused below, as bytes that are not UTF-8 are.
        }
        throw new Refusal(
                Refusal.Code.INVALID_REQUEST,
                Refusal.quote(encoded) + " in the query string is not percent-encoded UTF-8.");
    }
}
