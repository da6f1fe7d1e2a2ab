package dev.jumble.settings;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** The {@code jumble.*} settings. Their defaults and meanings are in {@code application.yml}. */
@ConfigurationProperties("jumble")
public record JumbleProperties(
        Duration warmUp,
        @DefaultValue Storage storage,
        @DefaultValue Memory memory,
        Upload upload,
        Search search,
        Analysis analysis,
        Request request,
        Build build,
        Streams streams,
        Security security,
        Cluster cluster) {
    public record Storage(
            @DefaultValue("") String directory,
            @DefaultValue("true") boolean indexCache) {}

    public record Memory(@Nullable DataSize budget) {
        /** The rest of the heap is for the web server, and for the collector to work in. */
        private static final double HEAP_SHARE = 0.65;

        private static final long LEAST_RESERVE = 128 << 20;

        public long bytes() {
            long heap = Runtime.getRuntime().maxMemory();
            return budget != null
                    ? budget.toBytes()
                    : Math.max(heap / 4, Math.min((long) (HEAP_SHARE * heap), heap - LEAST_RESERVE));
        }
    }

    public record Upload(DataSize maxSize, int concurrent) {}

    public record Search(@Nullable Integer threads, int concurrent) {
        public int threadCount() {
            return threads != null
                    ? positive(threads, "search.threads")
                    : Runtime.getRuntime().availableProcessors();
        }
    }

    public record Analysis(int concurrent) {}

    public record Request(DataSize maxJsonSize, Duration maxTimeout, Duration grace) {}

    public record Build(@Nullable Integer threads, int queue, int waiters) {
        public int threadCount() {
            return threads != null
                    ? positive(threads, "build.threads")
                    : Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        }
    }

    public record Streams(int maxOpen, Duration idleTimeout) {}

    public record Security(
            @DefaultValue("") String apiKey,
            boolean allowAnonymous,
            @DefaultValue List<String> allowedOrigins) {
        public boolean hasKey() {
            return !apiKey.isBlank();
        }

        /** Leaves out the key, so that no log can hold it. */
        @Override
        public String toString() {
            return "Security[allowAnonymous=" + allowAnonymous + ", allowedOrigins=" + allowedOrigins + "]";
        }
    }

    public record Cluster(
            @DefaultValue List<String> members,
            int port,
            @DefaultValue("") String address) {}

    private static int positive(int value, String property) {
        if (value < 1) {
            throw new StartupRefusal(
                    "jumble." + property + " is " + value + ".", "Set it to 1 or more, or leave it empty.");
        }
        return value;
    }
}
