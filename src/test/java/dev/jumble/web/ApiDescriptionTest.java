package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ApiDescriptionTest {
    private final Client service = EmbeddedService.shared();
    private final JsonNode api = service.get("/v3/api-docs").json();

    private final ApiDocument document = new ApiDocument(api);

    private record Exchange(String method, String route, JsonNode body) {}

    @BeforeEach
    void uploadTheExample() {
        service.put(
                        "example",
                        api.get("paths")
                                .get("/v1/texts/{id}")
                                .at("/put/requestBody/content")
                                .get("text/plain")
                                .get("example")
                                .asString())
                .json();
    }

    private List<Exchange> examples() {
        List<Exchange> examples = new ArrayList<>();
        api.get("paths")
                .forEachEntry((route, methods) -> methods.forEachEntry((method, operation) -> {
                    int before = examples.size();
                    for (JsonNode content : operation.at("/requestBody/content")) {
                        (content.has("example")
                                        ? Stream.of(content.get("example"))
                                        : content.path("examples").valueStream().map(example -> example.get("value")))
                                .forEach(example -> examples.add(new Exchange(method, route, example)));
                    }
                    assertThat(examples.size() > before)
                            .as("%s %s has an example", method, route)
                            .isEqualTo(operation.has("requestBody"));
                }));
        return examples;
    }

    private static Exchange post(String route, String body) {
        return new Exchange("post", route, Client.json(body.replace('\'', '"')));
    }

    /** Sends it, and holds the reply to what the document declares. */
    private Client.Reply send(Exchange exchange) {
        String path = exchange.route().replace("{id}", "example");
        if (path.contains("{streamId}")) {
            path = path.replace(
                    "{streamId}",
                    service.post("/v1/streams", "{'pattern': 'aba'}")
                            .json()
                            .get("id")
                            .asString());
        }
        if (path.contains("{indexId}")) {
            path = path.replace(
                    "{indexId}",
                    service.index("example", "{'type': 'k-encoding', 'k': 3}")
                            .get("id")
                            .asString());
        }
        JsonNode body = exchange.body();
        Client.Reply reply = service.send(
                exchange.method().toUpperCase(Locale.ROOT),
                path,
                (body == null ? "" : body.isString() ? body.asString() : body.toString())
                        .getBytes(StandardCharsets.UTF_8));
        document.assertDeclares(exchange.method(), exchange.route(), reply);
        return reply;
    }

    @Test
    void everyExampleWorks() {
        assertThat(examples())
                .hasSizeGreaterThanOrEqualTo(17)
                .allSatisfy(
                        example -> assertThat(send(example).json().path("found").asBoolean(true))
                                .isTrue());
    }

    @Test
    void massesAreDeclaredAsDoubles() {
        JsonNode mass = api.at("/components/schemas/MassRequest/properties");

        assertThat(mass.at("/value/format").asString()).isEqualTo("double");
        assertThat(mass.at("/fixed/additionalProperties/format").asString()).isEqualTo("double");
    }

    @Test
    void everyGetAnswersAsDeclared() {
        api.get("paths").forEachEntry((route, methods) -> {
            if (methods.has("get")) {
                boolean needsParameters = route.endsWith("/search") || route.endsWith("/profile");
                assertThat(send(new Exchange("get", route, null)).status())
                        .as(route)
                        .isEqualTo(needsParameters ? 400 : 200);
            }
        });
    }

    @Test
    void nullsProblemsAndOptionalFieldsAreAsDeclared() {
        assertThat(send(post("/v1/compare", "{'a': 'ab', 'b': 'ab'}"))
                        .json()
                        .get("maxK")
                        .isNull())
                .isTrue();
        assertThat(send(post("/v1/texts/{id}/profile", "{'values': {'v': 'A / N'}}"))
                        .json()
                        .at("/windows/0/values/v")
                        .isNull())
                .isTrue();
        assertThat(send(post(
                                "/v1/texts/{id}/search/batch",
                                "{'queries': [{}, {'pattern': 'AT', 'maxDistance': 1, 'histogram': 2}]}"))
                        .body())
                .contains("error", "notes", "histogram");
        assertThat(send(post("/v1/periods", "{'word': 'abab', 'prefixes': true}"))
                        .body())
                .contains("smallest");
    }

    @Test
    void everyExportHasItsTypeDeclared() {
        Set<String> routes = new HashSet<>();
        for (Exchange example : examples()) {
            JsonNode formats =
                    document.requestOf(example.method(), example.route()).at("/properties/format/enum");
            for (JsonNode format : formats) {
                ObjectNode body =
                        (ObjectNode) Client.json(example.body().toString().replaceAll(",\"result\":\"\\w+\"", ""));
                // Not every route can write every format, and then it must say so.
                if (send(new Exchange("post", example.route(), body.set("format", format)))
                                .header("Content-Disposition")
                        != null) {
                    routes.add(example.route());
                }
            }
            assertThat(routes.contains(example.route())).as(example.route()).isEqualTo(!formats.isEmpty());
        }
        assertThat(routes)
                .contains(
                        "/v1/texts/{id}/search",
                        "/v1/texts/{id}/search/batch",
                        "/v1/search",
                        "/v1/texts/{id}/profile",
                        "/v1/shuffle");
        assertThat(send(post("/v1/texts/{id}/search", "{'pattern': 'AT', 'maxDistance': 1, 'format': 'bed'}"))
                        .header("Jumble-Notes"))
                .isEqualTo("odd_distance");
        assertThat(api.at("/paths/~1v1~1texts~1{id}~1search/post/responses/200/headers")
                        .propertyNames())
                .contains("Jumble-Notes");
        assertThat(api.at("/paths/~1v1~1shuffle/post/responses/200/headers").propertyNames())
                .contains("Jumble-Seed");
    }

    @Test
    void whatAGeneratedClientFillsInChangesNoAnswer() {
        List<Exchange> requests = new ArrayList<>(examples());
        requests.add(post("/v1/texts/{id}/indexes", "{'type': 'k-encoding', 'k': 2}"));
        requests.add(post("/v1/texts/{id}/profile", "{'values': {'a': 'A'}, 'regions': [{'start': 2}]}"));
        Stream.of(
                        "{'composition': {'where': 'A > 1'}}",
                        "{'pattern': 'AT', 'mergeGap': 3}",
                        "{'mass': {'value': 3, 'ppm': 10, 'weights': {'A': 1, 'T': 2}}}",
                        "{'mass': {'value': 3.5, 'weights': {'A': 1.5, 'T': 2}}}")
                .forEach(query -> requests.add(post("/v1/texts/{id}/search", query)));
        for (JsonNode kind : api.at("/components/schemas/SearchRequest/properties/result/enum")) {
            requests.add(post("/v1/texts/{id}/search", "{'pattern': 'GATTACA', 'result': " + kind + "}"));
        }
        // Other tests' texts come and go.
        requests.replaceAll(request -> request.route().equals("/v1/search")
                ? post("/v1/search", "{'pattern': 'AT', 'texts': ['example']}")
                : request);

        assertThat(requests).filteredOn(request -> request.body().isObject()).allSatisfy(plain -> {
            JsonNode filled = document.filledIn(plain.body(), document.requestOf(plain.method(), plain.route()));
            assertThat(lasting(send(new Exchange(plain.method(), plain.route(), filled))
                            .json()))
                    .as(filled.toString())
                    .isEqualTo(lasting(send(plain).json()));
        });
    }

    /** Without what differs between two answers to one request. */
    private static JsonNode lasting(JsonNode answer) {
        if (answer instanceof ObjectNode object) {
            object.remove(List.of("id", "tookMicros", "engine", "state", "progress", "memoryBytes", "stats"));
        }
        answer.forEach(ApiDescriptionTest::lasting);
        return answer;
    }

    @Test
    void aRequestWithoutARequiredFieldIsRefused() {
        List<String> tried = new ArrayList<>();
        for (Exchange example : examples()) {
            for (JsonNode field :
                    document.requestOf(example.method(), example.route()).path("required")) {
                JsonNode body = ((ObjectNode) example.body().deepCopy()).without(field.asString());
                assertThat(send(new Exchange(example.method(), example.route(), body))
                                .refused(400, "invalid_request"))
                        .contains(field.asString() + " is required");
                tried.add(field.asString());
            }
        }
        assertThat(tried).contains("content", "type", "queries", "word", "pattern");
    }

    @Test
    void everyPropertyAndParameterIsDescribed() {
        List<String> bare = new ArrayList<>();
        api.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties").forEachEntry((field, property) -> {
                    if (property.path("description").asString("").isBlank()) {
                        bare.add(name + "." + field);
                    }
                }));
        api.get("paths").findValues("parameters").stream()
                .flatMap(JsonNode::valueStream)
                .filter(parameter -> parameter.path("description").asString("").isBlank())
                .forEach(parameter -> bare.add(parameter.get("name").asString()));

        assertThat(bare).isEmpty();
        assertThat(api.at("/components/schemas/MatchInfo/properties/start/description")
                        .asString())
                .contains("from 0");
    }

    @Test
    void theDocumentSpellsFieldsAsTheRoutesTakeThem() {
        assertThat(api.at("/components/schemas/SearchRequest/properties/engine/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .contains("jumbled-index");
        assertThat(api.get("paths")
                        .get("/v1/texts/{id}/search")
                        .at("/get/parameters")
                        .findValuesAsString("name"))
                .contains("id", "pattern", "counts", "k");
        assertThat(api.get("paths")
                        .get("/v1/texts/{id}/indexes/{indexId}")
                        .at("/get/parameters")
                        .findValuesAsString("name"))
                .containsExactly("id", "indexId", "wait");
        assertThat(api.toString()).doesNotContain("Lease");
        assertThat(service.get("/docs").header("Location")).endsWith("/swagger-ui/index.html");
    }
}
