package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a deployment must do, whether it is the image or the jar launched as the image launches it. */
abstract class DeploymentScenario {
    static final String KEY = "a-key-for-tests";

    /** Starts the service with {@link #KEY}, or restarts it on the same storage, and returns where it is once it is ready. */
    abstract URI restart() throws IOException;

    abstract String log();

    @Test
    void textsAndIndexesOutliveARestart() throws IOException {
        URI base = restart();
        Client service = new Client(base, "Authorization", "Bearer " + KEY);
        String query = "{'counts': {'A': 2, 'C': 1}, 'result': 'first', 'engine': 'jumbled-index'}";
        JsonNode expected = Client.json("[{'record': 'chr', 'start': 4, 'end': 7, 'distance': 0, 'strand': '+'}]");

        new Client(base).get("/v1/texts").refused(401, "unauthorized");
        service.put("genome", ">chr\nGATTACA\n").json();
        String index = service.index("genome", "{'type': 'jumbled'}").get("id").asString();
        assertThat(service.search("genome", query).json().get("matches")).isEqualTo(expected);
        Client.eventually("the vector loops are compiled", () -> log().contains("Scanning with vectors"));
        assertThat(log()).doesNotContain(KEY);

        service = new Client(restart(), "Authorization", "Bearer " + KEY);

        service.awaitIndex("genome", index);
        assertThat(service.search("genome", query).json().get("matches")).isEqualTo(expected);
    }
}
