package dev.jumble.api.json;

import dev.jumble.api.SearchRequest;
import dev.jumble.limits.Refusal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Reads a query string into the same shape as a JSON body, so that both are checked in one way. */
public final class Parameters {
    private static final Pattern COUNT = Pattern.compile(":(-?\\d+(?:\\.0+)?)(,|\\z)");

    private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern VALUE = Pattern.compile("([^:;]++):((?:" + QUOTED + "|\\[(?:" + QUOTED
            + "|[^\\]])*+\\]|word\\((?:" + QUOTED + "|[^)])*+\\)|[^;])*+)(?:;|\\z)");

    private Parameters() {}

    private static ObjectNode of(@Nullable String query) {
        ObjectNode parameters = Json.MAPPER.createObjectNode();
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            int equals = pair.indexOf('=');
            String name = decode(equals < 0 ? pair : pair.substring(0, equals));
            if (parameters.has(name)) {
                throw Refusal.invalid(name, Refusal.quote(name) + " is given twice. Give it once.");
            }
            // A bare name is a flag, as in ?replace.
            parameters.put(name, equals < 0 ? "true" : decode(pair.substring(equals + 1)));
        }
        return parameters;
    }

    public static void requireNone(@Nullable String query) {
        if (query != null) {
            of(query).propertyNames().stream().findFirst().ifPresent(name -> {
                throw Refusal.invalid(
                        name,
                        "This route takes no query parameters. Put " + Refusal.quote(name) + " in the JSON body.");
            });
        }
    }

    public static <T> T read(@Nullable String query, Class<T> type) {
        ObjectNode parameters = of(query);
        if (type == SearchRequest.class) {
            respellTarget(parameters);
        }
        return Json.fromParameters(withValues(parameters), type);
    }

    /** A search has its counts written as {@code A:2,C:1}, and its composition's fields among the others. */
    private static void respellTarget(ObjectNode parameters) {
        if (parameters.has("counts")) {
            parameters.set("counts", counts(parameters.get("counts").asString()));
        }
        for (String field : List.of("where", "length")) {
            if (parameters.has(field)) {
                if (parameters.has("composition")
                        && !parameters.get("composition").isObject()) {
                    throw Refusal.invalid("composition", "In a URL, a composition is given by where and length alone.");
                }
                parameters.withObjectProperty("composition").set(field, parameters.remove(field));
            }
        }
    }

    /** Reads {@code gc:[GC]/[ACGT];n:N}. A semicolon inside brackets, {@code word()} or quotes is a symbol. */
    private static ObjectNode withValues(ObjectNode parameters) {
        if (parameters.has("values")) {
            String written = parameters.get("values").asString();
            ObjectNode values = parameters.putObject("values");
            Matcher value = VALUE.matcher(written);
            for (int at = 0; at < written.length(); at = value.end()) {
                if (!value.region(at, written.length()).lookingAt()
                        || values.has(value.group(1).strip())) {
                    throw Refusal.invalid(
                            "values",
                            "values must look like gc:[GC]/[ACGT];n:N, with each name once, and "
                                    + Refusal.quote(written) + " does not.");
                }
                values.put(value.group(1).strip(), value.group(2));
            }
        }
        return parameters;
    }

    /** A symbol may itself be or hold ':' or ',', so each ends only where a count and then a comma or the end follow. */
    private static ObjectNode counts(String written) {
        ObjectNode counts = Json.MAPPER.createObjectNode();
        Matcher count = COUNT.matcher(written);
        for (int at = 0; at < written.length(); at = count.end()) {
            if (!count.find(at + 1) || counts.has(written.substring(at, count.start()))) {
                throw Refusal.invalid(
                        "counts",
                        "counts must look like A:2,C:1, with each symbol once, and " + Refusal.quote(written)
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
