package dev.jumble.web.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.jumble.api.Offered;
import dev.jumble.api.Problem;
import dev.jumble.api.WordRequest;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Refusal;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The JSON schemas of the API's records, as {@link Json} reads and writes them. Springdoc's own come from another mapper,
 * which spells enums otherwise and cannot tell a field that is left out from one that is null.
 *
 * <p>A component's {@code @Schema} gives its description, whether a request needs it, and its default. Generated clients
 * send every declared default, so one may be declared only where it always means the same as leaving the field out.
 */
final class Schemas {
    enum Direction {
        REQUEST,
        ANSWER
    }

    private final Map<String, Schema<?>> named = new TreeMap<>();
    private final Map<String, Class<?>> owners = new HashMap<>();

    /** Those that have been referred to. */
    Map<String, Schema<?>> named() {
        return named;
    }

    static Schema<Object> typed(String type) {
        Schema<Object> schema = new JsonSchema();
        schema.addType(type);
        return schema;
    }

    /** A record that goes both ways keeps the direction of its first use, which must be the request. */
    Schema<Object> reference(Class<?> record, Direction direction) {
        var about = record.getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        String name = about == null || about.name().isEmpty() ? record.getSimpleName() : about.name();
        Class<?> owner = owners.putIfAbsent(name, record);
        if (owner == null) {
            Schema<Object> schema = record == WordRequest.class ? word() : object(record, direction);
            named.put(
                    name,
                    about == null || about.description().isEmpty() ? schema : schema.description(about.description()));
        } else if (owner != record) {
            throw new IllegalStateException(owner + " and " + record + " are both called " + name);
        }
        return referenceTo(name);
    }

    private static Schema<Object> referenceTo(String name) {
        Schema<Object> reference = new JsonSchema();
        reference.set$ref(name);
        return reference;
    }

    Schema<Object> object(Class<?> record, Direction direction) {
        Schema<Object> object = typed("object");
        for (RecordComponent field : record.getRecordComponents()) {
            JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null ? field.getName() : renamed.value();
            var about = field.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
            Offered offered = field.getAnnotation(Offered.class);
            Schema<Object> schema = offered != null
                    ? enumeration(offered.value())
                    : about != null && about.implementation().isEnum()
                            ? enumeration(about.implementation().getEnumConstants())
                            : of(field.getAnnotatedType(), direction);
            boolean required;
            if (direction == Direction.REQUEST) {
                required = about != null && about.requiredMode() == RequiredMode.REQUIRED;
                // Generated clients send an empty list for one that was left out, unless it may be null.
                schema = about != null && about.nullable() ? orNull(schema) : schema;
            } else {
                boolean nullable = isNullable(field.getAnnotatedType());
                Include inclusion = inclusion(field);
                required = inclusion == Include.ALWAYS || (inclusion == Include.NON_NULL && !nullable);
                schema = nullable && required ? orNull(schema) : schema;
            }
            if (about != null) {
                describe(schema, about);
            }
            object.addProperty(name, schema);
            if (required) {
                object.addRequiredItem(name);
            }
        }
        return object;
    }

    private static void describe(Schema<Object> schema, io.swagger.v3.oas.annotations.media.Schema about) {
        schema.setDescription(about.description());
        if (!about.format().isEmpty()) {
            schema.setFormat(about.format());
        }
        if (!about.defaultValue().isEmpty()) {
            schema.setDefault(
                    schema.getTypes().contains("string")
                            ? about.defaultValue()
                            : Json.MAPPER.readValue(about.defaultValue(), Object.class));
        }
    }

    private static Include inclusion(RecordComponent field) {
        JsonInclude own = field.getAccessor().getAnnotation(JsonInclude.class);
        JsonInclude rule = own != null ? own : field.getDeclaringRecord().getAnnotation(JsonInclude.class);
        return rule == null ? Include.ALWAYS : rule.value();
    }

    private Schema<Object> of(AnnotatedType annotated, Direction direction) {
        Class<?> type = ResolvableType.forType(annotated.getType()).toClass();
        if (annotated instanceof AnnotatedParameterizedType container) {
            AnnotatedType[] arguments = container.getAnnotatedActualTypeArguments();
            AnnotatedType held = arguments[arguments.length - 1];
            Schema<Object> item = of(held, direction);
            if (type == Optional.class) {
                return orNull(item);
            }
            // A request's records hold nulls only to refuse them by name.
            item = direction == Direction.ANSWER && isNullable(held) ? orNull(item) : item;
            Schema<Object> schema = typed(type == Map.class ? "object" : "array");
            if (type == Map.class) {
                schema.setAdditionalProperties(item);
            } else {
                schema.setItems(item);
            }
            return schema;
        }
        return type.isRecord()
                ? reference(type, direction)
                : type.isEnum() ? enumeration(type.getEnumConstants()) : scalar(type, direction);
    }

    /** A phrase is declared as a string, which can spell any tokens, and spares clients a wrapper around each pattern. */
    private static Schema<Object> scalar(Class<?> type, Direction direction) {
        return switch (type.getSimpleName()) {
            case "String", "Phrase" -> typed("string");
            case "boolean", "Boolean" -> typed("boolean");
            case "int", "Integer" -> formatted("integer", "int32");
            case "long", "Long" -> formatted("integer", "int64");
            case "double", "Double" -> formatted("number", "double");
            // Every digit is read, but generated clients take doubles.
            case "BigDecimal" -> direction == Direction.REQUEST ? formatted("number", "double") : typed("number");
            default -> throw new IllegalArgumentException("No schema is known for " + type);
        };
    }

    static Schema<Object> formatted(String type, String format) {
        Schema<Object> schema = typed(type);
        schema.setFormat(format);
        return schema;
    }

    private static Schema<Object> enumeration(Object[] constants) {
        Schema<Object> schema = typed("string");
        for (Object constant : constants) {
            schema.addEnumItemObject(
                    constant instanceof Refusal.Code code ? Problem.label(code) : Json.label((Enum<?>) constant));
        }
        return schema;
    }

    /** A token has a schema of its own also because openapi-generator's Java cannot write a choice's array of strings. It is anyOf since, with oneOf, the TypeScript does not compile. */
    private Schema<Object> word() {
        Schema<Object> token = new JsonSchema();
        token.addAnyOfItem(typed("string"));
        token.addAnyOfItem(formatted("integer", "int64"));
        token.setDescription("One symbol of a word; a whole number stands for its digits");
        named.put("Token", token);
        Schema<Object> tokens = typed("array");
        tokens.setItems(referenceTo("Token"));
        Schema<Object> word = new JsonSchema();
        word.addOneOfItem(typed("string"));
        word.addOneOfItem(tokens);
        word.addOneOfItem(reference(WordRequest.Stored.class, Direction.REQUEST));
        return word;
    }

    private static boolean isNullable(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }

    private static Schema<Object> orNull(Schema<Object> schema) {
        if (schema.get$ref() == null && schema.getEnum() == null) {
            schema.addType("null");
            return schema;
        }
        Schema<Object> either = new JsonSchema();
        either.addAnyOfItem(schema);
        either.addAnyOfItem(typed("null"));
        return either;
    }
}
