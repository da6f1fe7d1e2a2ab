package dev.jumble.web.tomcat;

import dev.jumble.limits.MemoryBudget;
import dev.jumble.web.tomcat.Connection.Standing;
import dev.jumble.web.tomcat.Connection.Wait;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Keeps stalled clients from crowding out the others. A client may be slow while there is room. Once threads, connections,
 * memory or one kind of places run short, those of their holders that have kept the service waiting longest are cut off.
 */
@Component
public final class Stalls {
    static final Duration SWEEP = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** Short, since a request may be in the queue behind a stalled one from every other connection. */
    private static final Duration PATIENCE_FOR_THREADS = Duration.ofMillis(100);

    /** With less of the budget free, ordinary requests begin to be refused. */
    private static final long LEAST_FREE_BYTES = 16 << 20;

    /** A request that has moved no more than this, in both directions, holds no memory worth having. */
    private static final long SMALL_REQUEST_BYTES = 4096;

    private final MemoryBudget budget;
    private final Counter dropped;

    Stalls(MemoryBudget budget, MeterRegistry metrics) {
        this.budget = budget;
        dropped = Counter.builder("jumble.clients.dropped")
                .description("Stalled clients that were cut off to make room for others")
                .register(metrics);
    }

    void sweep(WatchedProtocol server) {
        List<Standing> clients = server.standings();
        thin(
                clients,
                client -> client.inRequest() && client.waiting() != Wait.NONE,
                server.getMaxThreads() / 2,
                PATIENCE_FOR_THREADS);
        thin(clients, client -> true, allButAnEighth(server.getMaxConnections()), PATIENCE);
        clients.stream()
                .map(Standing::gate)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(gate ->
                        thin(clients, client -> gate.equals(client.gate()), allButAnEighth(gate.size()), PATIENCE));
        if (budget.free() < Math.min(LEAST_FREE_BYTES, budget.total() / 8)) {
            // One at a time, since it may free enough.
            cutOff(clients.stream().filter(client -> client.requestBytes() > SMALL_REQUEST_BYTES), 1, PATIENCE);
        }
    }

    /** Of two or more, at least one is kept free. */
    private static int allButAnEighth(int size) {
        return size - (int) ((size + 6L) / 8);
    }

    /** Brings the holders of something down to a number, as far as there are stalled ones. Below 1, there is no limit. */
    private void thin(List<Standing> clients, Predicate<Standing> holds, int most, Duration patience) {
        long excess = clients.stream().filter(holds).count() - most;
        if (most > 0 && excess > 0) {
            cutOff(clients.stream().filter(holds), excess, patience);
        }
    }

    private void cutOff(Stream<Standing> holders, long most, Duration patience) {
        holders.filter(client -> client.waiting() != Wait.NONE && client.lagNanos() > patience.toNanos())
                .sorted(Comparator.comparingLong(Standing::lagNanos).reversed())
                .limit(most)
                .forEach(client -> {
                    if (client.connection().cutOff()) {
                        dropped.increment();
                    }
                });
    }
}
