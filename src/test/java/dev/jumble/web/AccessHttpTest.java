package dev.jumble.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Client;
import dev.jumble.EmbeddedService;
import dev.jumble.settings.StartupRefusal;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessHttpTest {
    private static final String KEY = "correct-horse-battery";

    private static String getWithHost(Client service, String host, String more) throws IOException {
        return Client.readAll(
                service.raw("GET /v1/texts HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n" + more + "\r\n"));
    }

    @Test
    void withoutAKeyOnlyLocalNamesAndOwnPagesAreServed() throws IOException {
        Client service = EmbeddedService.shared();

        assertThat(service.get("/v1/texts", "Origin", service.base().toString()).status())
                .isEqualTo(200);
        service.get("/v1/texts", "Origin", "http://other.example").refused(403, "forbidden");
        service.get("/v1/texts", "Origin", "http://127.0.0.1:1").refused(403, "forbidden");
        service.send("PUT", "/v1/texts/x", new byte[] {'a'}, "Origin", "null").refused(403, "forbidden");
        service.get("/v1/texts", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "image")
                .refused(403, "forbidden");
        assertThat(getWithHost(service, "localhost:1", "")).startsWith("HTTP/1.1 200");
        assertThat(getWithHost(service, "127.0.0.1.other.example", "")).startsWith("HTTP/1.1 403");
    }

    @Test
    void withAKeyOnlyHealthAndPagesAreOpen() throws IOException {
        try (EmbeddedService service = EmbeddedService.start(
                "jumble.security.api-key=" + KEY, "jumble.security.allowed-origins=https://lab.example")) {
            for (String path :
                    List.of("/v1/texts", "/v1/cluster", "/v1/nothing", "/actuator/prometheus", "/actuator/info")) {
                service.get(path).refused(401, "unauthorized");
                service.get(path, "Authorization", "Bearer " + KEY + "x").refused(401, "unauthorized");
            }
            for (String path : List.of(
                    "/actuator/health", "/actuator/health/readiness", "/v3/api-docs", "/swagger-ui/index.html")) {
                assertThat(service.get(path).status()).as(path).isEqualTo(200);
            }
            assertThat(service.get("/actuator/health").body()).doesNotContain("details");
            assertThat(getWithHost(service, "jumble.example", "Authorization: Bearer " + KEY + "\r\n"))
                    .startsWith("HTTP/1.1 200");

            Client.Reply preflight = service.send(
                    "OPTIONS",
                    "/v1/texts/x",
                    null,
                    "Origin",
                    "https://lab.example",
                    "Access-Control-Request-Method",
                    "PUT",
                    "Access-Control-Request-Headers",
                    "authorization");
            assertThat(preflight.status()).isEqualTo(200);
            assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://lab.example");
            assertThat(service.get("/v1/texts", "Origin", "https://lab.example", "Authorization", "Bearer " + KEY)
                            .header("Access-Control-Expose-Headers"))
                    .contains("Jumble-Notes", "Jumble-Seed");
            service.get("/v1/texts", "Origin", "https://other.example", "Authorization", "Bearer " + KEY)
                    .refused(403, "forbidden");
        }
    }

    @Test
    void itRefusesToStartOpenToTheNetwork() {
        assertThatThrownBy(() -> EmbeddedService.start("server.address=0.0.0.0"))
                .rootCause()
                .isInstanceOf(StartupRefusal.class)
                .hasMessageContaining("not a loopback address");
    }
}
