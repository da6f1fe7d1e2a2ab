package dev.jumble.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.api.json.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** An {@code Accept} that cannot be served is refused before anything changes. */
class AcceptHttpTest {
    private final Client service = EmbeddedService.shared();

    private Client.Reply send(String method, String path, String body, String accept) {
        return service.send(method, path, body.replace('\'', '"').getBytes(UTF_8), "Accept", accept);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "text/*", "nonsense", "application/json;charset=ISO-8859-1"})
    void aRefusedUploadStoresNothing(String accept) {
        assertThat(send("PUT", "/v1/texts/unaccepted", "abc", accept).refused(400, "invalid_request"))
                .contains("Accept", "application/json");
        send("POST", "/v1/texts", "{'id': 'unaccepted', 'content': 'abc'}", accept)
                .refused(400, "invalid_request");

        service.get("/v1/texts/unaccepted").refused(404, "not_found");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/*",
                "text/html, */*;q=0.8",
                "application/vnd.jumble+json",
                "application/json;charset=ISO-8859-1, */*;q=0.1"
            })
    void anAcceptThatAllowsJsonGetsIt(String accept) {
        Client.Reply reply = send("PUT", "/v1/texts/accepted", "abc", accept);

        assertThat(reply.json().get("length").asInt()).isEqualTo(3);
        assertThat(reply.header("Content-Type")).contains("json");
    }

    @Test
    void yamlSaysWhatJsonSays() {
        Client.Reply put = send("PUT", "/v1/texts/in-yaml", ">no\nGATTACANY", "application/yaml");
        String query = "{'pattern': 'GA', 'values': {'third': 'A / 3', 'none': 'A / C'}}";
        Map<String, Object> found = new Yaml()
                .load(send("POST", "/v1/texts/in-yaml/search", query, "application/yaml")
                        .body());

        assertThat(put.header("Content-Type")).isEqualTo("application/yaml");
        assertThat(Json.MAPPER.<JsonNode>valueToTree(new Yaml().load(put.body())))
                .isEqualTo(service.get("/v1/texts/in-yaml").json());
        assertThat(found).containsEntry("next", null).containsEntry("count", 1);
        assertThat(Json.MAPPER.<JsonNode>valueToTree(found.get("matches")))
                .isEqualTo(service.search("in-yaml", query).json().get("matches"));
    }

    @Test
    void aRefusedIndexIsNotBuiltAndADeletionNeedsNoAccept() {
        service.put("unindexed", "abab").json();

        send("POST", "/v1/texts/unindexed/indexes", "{'type': 'k-encoding', 'k': 2}", "text/plain")
                .refused(400, "invalid_request");

        assertThat(service.get("/v1/texts/unindexed/indexes").json().get("indexes"))
                .isEmpty();
        assertThat(send("DELETE", "/v1/texts/unindexed", "", "text/plain").status())
                .isEqualTo(204);
    }

    @Test
    void aRefusedStreamIsNotOpenedAndARefusedChunkNotTaken() {
        String stream = "/v1/streams/"
                + service.post("/v1/streams", "{'pattern': 'ab'}")
                        .json()
                        .get("id")
                        .asString();
        JsonNode before = service.get(stream).json();

        assertThat(send("POST", "/v1/streams", "{'pattern': 'ab'}", "text/plain")
                        .refused(400, "invalid_request"))
                .contains("Nothing was changed");
        send("POST", stream + "/chunks", "abab", "text/plain").refused(400, "invalid_request");

        assertThat(service.get(stream).json()).isEqualTo(before);
        service.delete(stream);
    }
}
