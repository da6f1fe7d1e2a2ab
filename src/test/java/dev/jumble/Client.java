package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Talks to a service on loopback as curl does by default: bodies go under the form content type. */
public class Client {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = new JsonMapper();

    private final URI base;
    private final List<String> standingHeaders;

    public Client(URI base, String... standingHeaders) {
        this.base = base;
        this.standingHeaders = List.of(standingHeaders);
    }

    public record Reply(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public String body() {
            return response.body();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        /** The body of a success. */
        public JsonNode json() {
            assertThat(status()).as(body()).isBetween(200, 299);
            return JSON.readTree(body());
        }

        /** The detail of a problem that must have this status and code. */
        public String refused(int status, String code) {
            assertThat(status()).as(body()).isEqualTo(status);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            JsonNode problem = JSON.readTree(body());
            assertThat(problem.get("code").asString()).isEqualTo(code);
            assertThat(problem.get("detail").asString()).doesNotContain("Exception", "java.", "jumble.api");
            return problem.get("detail").asString();
        }
    }

    /** JSON written with single quotes. */
    public static JsonNode json(String text) {
        return JSON.readTree(text.replace('\'', '"'));
    }

    public URI base() {
        return base;
    }

    public Reply send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(base.getPath() + path))
                .timeout(Duration.ofMinutes(2))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        if (body != null) {
            request.header("Content-Type", "application/x-www-form-urlencoded");
        }
        List<String> all =
                Stream.concat(standingHeaders.stream(), Stream.of(headers)).toList();
        for (int i = 0; i < all.size(); i += 2) {
            request.setHeader(all.get(i), all.get(i + 1));
        }
        try {
            return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply get(String path, String... headers) {
        return send("GET", path, null, headers);
    }

    public Reply delete(String path) {
        return send("DELETE", path, null);
    }

    /** Posts JSON written with single quotes. */
    public Reply post(String path, String json) {
        return send("POST", path, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    /** Posts a file and then JSON with single quotes, as {@code curl -F} does. */
    public Reply form(String path, String json, String name, byte[] file) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        String head = "--cut\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n";
        body.writeBytes(head.formatted(name).getBytes(StandardCharsets.UTF_8));
        body.writeBytes(file);
        body.writeBytes(("\r\n" + head.formatted("request") + json.replace('\'', '"') + "\r\n--cut--\r\n")
                .getBytes(StandardCharsets.UTF_8));
        return send("POST", path, body.toByteArray(), "Content-Type", "multipart/form-data; boundary=cut");
    }

    public Reply put(String idAndOptions, String content) {
        return send("PUT", "/v1/texts/" + idAndOptions, content.getBytes(StandardCharsets.UTF_8));
    }

    public Reply search(String id, String query) {
        return post("/v1/texts/" + id + "/search", query);
    }

    /** Builds an index, and returns it once it is ready. */
    public JsonNode index(String id, String definition) {
        return awaitIndex(
                id,
                post("/v1/texts/" + id + "/indexes", definition)
                        .json()
                        .get("id")
                        .asString());
    }

    public JsonNode awaitIndex(String id, String indexId) {
        JsonNode index =
                get("/v1/texts/" + id + "/indexes/" + indexId + "?wait=60").json();
        assertThat(index.get("state").asString()).as(index.toString()).isEqualTo("ready");
        return index;
    }

    public void awaitReadiness() {
        eventually("the service is ready", () -> {
            try {
                return get("/actuator/health/readiness").status() == 200;
            } catch (UncheckedIOException notListening) {
                return false;
            }
        });
    }

    public double metric(String name) {
        return get("/actuator/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    /** Opens a socket and sends raw text, for what an HTTP client will not send. */
    public Socket raw(String request) throws IOException {
        Socket socket = new Socket(base.getHost(), base.getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    /** Reads no further than the status of the response. */
    public static int statusOf(Socket socket) throws IOException {
        String start = new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8);
        assertThat(start).startsWith("HTTP/1.1 ");
        return Integer.parseInt(start.substring(9));
    }

    public static String readAll(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Waits for what happens in the background. The bound only keeps a failure from hanging. */
    public static void eventually(String what, BooleanSupplier condition) {
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2); !condition.getAsBoolean(); ) {
            assertThat(end - System.nanoTime()).as("waiting until " + what).isPositive();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }
}
