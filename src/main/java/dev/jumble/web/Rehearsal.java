package dev.jumble.web;

import dev.jumble.node.Stage;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.text.Alphabet;
import io.micrometer.common.KeyValue;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.observation.ObservationFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.observation.ServerRequestObservationContext;

/**
 * Sends the service searches through its own port before it reports ready. The JVM compiles only what has run often, and until
 * then a request spends longer in the web server than in a scan of a bacterial genome.
 */
@Configuration(proxyBeanMethods = false)
class Rehearsal {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);
    private static final String TAG = "rehearsal";

    /** By then all of a request's path is compiled. At about 5,000 the JVM sets off seconds of compiling it again. */
    private static final int SEARCHES = 4000;

    private static final int PATIENCE_MILLIS = 10_000;

    /** A query on each line. */
    private static final String ON_DNA = """
            {"composition": {"length": 100, "ranges": [{"letters": "GC", "min": 68}]}, "merge": true, "result": "count"}
            {"composition": {"length": 128, "ranges": [{"letters": "GC", "min": 66}]}, "merge": true, "result": "count"}
            {"pattern": "ACGTTGCAAGCTAGGCTTAACCGTACGATCGGATCCATGCAAGTCCAGATTTGACTGGCATAGCGTTACAG", "k": 4, "extended": true, "maxDistance": 0, "result": "count"}
            {"composition": {"length": 200, "where": "[GC] >= 55% and word(CG) * length / (C * G) >= 0.6"}, "merge": true, "limit": 5, "end": 50000}
            {"pattern": "GATTACAGATTACA", "strand": "both", "limit": 5}
            """;

    private static final String ON_PROTEINS = """
            {"mass": {"value": 926.486, "tolerance": 0.02}, "result": "count"}
            """;

    private record Cue(URI address, String query) {}

    @Bean
    ApplicationRunner rehearse(
            Stage stage,
            Thread kernelWarmUp,
            JumbleProperties properties,
            ServerProperties server,
            Environment environment) {
        return arguments -> {
            int port = environment.getProperty("local.server.port", Integer.class, -1);
            if (properties.warmUp().isZero() || port <= 0 || Ssl.isEnabled(server.getSsl())) {
                return;
            }
            long end = System.nanoTime() + properties.warmUp().toNanos();
            // Until the kernel is compiled, a search takes as long as hundreds do afterwards.
            kernelWarmUp.join(properties.warmUp().toMillis() + 1);
            perform(cues(stage, server, port), end, properties.security());
        };
    }

    private static List<Cue> cues(Stage stage, ServerProperties server, int port) throws URISyntaxException {
        URI dna = route(stage.add(Alphabet.DNA, "ACGT", 1, 600_000), server, port);
        URI proteins = route(stage.add(Alphabet.PROTEIN, "ACDEFGHIKLMNPQRSTVWY", 100, 400), server, port);
        return Stream.concat(
                        ON_DNA.lines().map(query -> new Cue(dna, query)),
                        ON_PROTEINS.lines().map(query -> new Cue(proteins, query)))
                .toList();
    }

    /** Three requests in five close their connection, so that accepting one is compiled too. */
    private static void perform(List<Cue> cues, long endNanos, JumbleProperties.Security security) {
        int sent = 0;
        try {
            while (sent < SEARCHES && System.nanoTime() - endNanos < 0) {
                send(cues.get(sent % cues.size()), sent % 5 < 3, security);
                sent++;
            }
            LOG.info("Warmed up with {} searches", sent);
        } catch (IOException e) {
            LOG.info("The warm-up stopped after {} searches: {}", sent, e.toString());
        }
    }

    private static URI route(String textId, ServerProperties server, int port) throws URISyntaxException {
        InetAddress bound = server.getAddress();
        InetAddress host = bound == null || bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
        return new URI(
                "http",
                null,
                host.getHostAddress(),
                port,
                Objects.requireNonNullElse(server.getServlet().getContextPath(), "") + "/v1/texts/" + textId
                        + "/search",
                null,
                null);
    }

    private static void send(Cue cue, boolean closes, JumbleProperties.Security security) throws IOException {
        HttpURLConnection link = (HttpURLConnection) cue.address.toURL().openConnection(Proxy.NO_PROXY);
        link.setConnectTimeout(PATIENCE_MILLIS);
        link.setReadTimeout(PATIENCE_MILLIS);
        link.setRequestProperty(HttpHeaders.ACCEPT, "*/*");
        if (closes) {
            link.setRequestProperty(HttpHeaders.CONNECTION, "close");
        }
        if (security.hasKey()) {
            link.setRequestProperty(
                    HttpHeaders.AUTHORIZATION, "Bearer " + security.apiKey().strip());
        }
        link.setDoOutput(true);
        try (OutputStream body = link.getOutputStream()) {
            body.write(cue.query.getBytes(StandardCharsets.UTF_8));
        }
        try (InputStream answer = link.getInputStream()) {
            answer.readAllBytes();
        }
    }

    /** These requests are timed as any other, so that the timing is compiled too, and their meter is then refused. */
    @Bean
    ObservationFilter tagRehearsedRequests(Stage stage) {
        return context -> context instanceof ServerRequestObservationContext http
                        && http.getCarrier() != null
                        && stage.isNamedIn(http.getCarrier().getRequestURI())
                ? context.addLowCardinalityKeyValue(KeyValue.of(TAG, "true"))
                : context;
    }

    @Bean
    MeterFilter refuseRehearsedRequests() {
        return MeterFilter.deny(meter -> meter.getTag(TAG) != null);
    }
}
