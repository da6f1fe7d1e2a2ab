package dev.jumble;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The service in this JVM, on a real port. It stores nothing unless a setting says where. */
public final class EmbeddedService extends Client implements AutoCloseable {
    private static EmbeddedService shared;

    private final ConfigurableApplicationContext context;

    private EmbeddedService(ConfigurableApplicationContext context) {
        super(URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port")));
        this.context = context;
    }

    public static EmbeddedService start(String... settings) {
        Map<String, String> arguments = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                "server.port=0",
                                "jumble.warm-up=0",
                                "jumble.storage.directory=",
                                "logging.level.root=WARN",
                                // An idle connection could otherwise be closed just as the client takes it up again.
                                "server.tomcat.keep-alive-timeout=1h"),
                        Stream.of(settings))
                .forEach(setting -> arguments.put(setting.substring(0, setting.indexOf('=')), "--" + setting));
        return new EmbeddedService(SpringApplication.run(
                JumbleApplication.class, arguments.values().toArray(String[]::new)));
    }

    /** One with the defaults, for the tests that keep to ids of their own. */
    public static synchronized Client shared() {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    @Override
    public void close() {
        context.close();
    }
}
