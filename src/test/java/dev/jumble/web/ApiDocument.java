package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.api.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the OpenAPI document as a strict generated client does. */
record ApiDocument(JsonNode api) {
    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? api.requiredAt(schema.get("$ref").asString().substring(1)) : schema;
    }

    /** The schema of a route's JSON body, or a missing node. */
    JsonNode requestOf(String method, String route) {
        return resolved(api.get("paths").get(route).get(method).at("/requestBody/content/application~1json/schema"));
    }

    /** With every default and every empty collection that the value leaves out, and each whole number as a float. */
    JsonNode filledIn(JsonNode value, JsonNode declared) {
        JsonNode schema = resolved(declared);
        if (value.isIntegralNumber()) {
            return Client.json(value + ".0");
        }
        JsonNode filled = value.deepCopy();
        if (filled instanceof ArrayNode array) {
            array.removeAll();
            value.forEach(item -> array.add(filledIn(item, schema.path("items"))));
        } else if (filled instanceof ObjectNode object) {
            schema.path("properties").forEachEntry((name, field) -> {
                if (field.has("default")) {
                    object.putIfAbsent(name, field.get("default"));
                } else if ((field.has("items") || field.has("additionalProperties"))
                        && !field.path("type").isArray()) {
                    object.putIfAbsent(name, Client.json(field.has("items") ? "[]" : "{}"));
                }
            });
            List.copyOf(object.propertyNames())
                    .forEach(name -> object.set(
                            name,
                            filledIn(object.get(name), schema.path("properties").path(name))));
        }
        return filled;
    }

    void assertDeclares(String method, String route, Client.Reply reply) {
        String type = reply.header("Content-Type").split(";", -1)[0];
        String where = method + " " + route + " " + reply.status() + " " + type;
        JsonNode schema = api.get("paths")
                .get(route)
                .get(method)
                .get("responses")
                .path(reply.status() < 400 ? String.valueOf(reply.status()) : "default")
                .path("content")
                .path(type)
                .get("schema");
        assertThat(schema).as(where).isNotNull();
        if (type.matches(".*[/+]json")) {
            assertFits(Json.MAPPER.readTree(reply.body()), schema, where + ": ");
        }
    }

    private void assertFits(JsonNode value, JsonNode declared, String where) {
        JsonNode schema = resolved(declared);
        if (schema.has("anyOf")) {
            assertFits(value, schema.get("anyOf").get(value.isNull() ? 1 : 0), where);
            return;
        }
        JsonNode types = schema.get("type");
        assertThat((types.isArray() ? types.valueStream() : Stream.of(types)).map(JsonNode::asString))
                .as(where)
                .containsAnyElementsOf(typesOf(value));
        if (schema.has("enum")) {
            assertThat(schema.get("enum").values()).as(where).contains(value);
        }
        schema.path("required")
                .forEach(name -> assertThat(value.propertyNames()).as(where).contains(name.asString()));
        if (value.isArray()) {
            value.forEach(item -> assertFits(item, schema.get("items"), where + "[]"));
        }
        value.forEachEntry((name, field) -> {
            JsonNode expected =
                    schema.has("properties") ? schema.get("properties").get(name) : schema.get("additionalProperties");
            assertThat(expected).as(where + "." + name).isNotNull();
            assertFits(field, expected, where + "." + name);
        });
    }

    private static List<String> typesOf(JsonNode value) {
        return value.isIntegralNumber()
                ? List.of("integer", "number")
                : List.of(value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
}
