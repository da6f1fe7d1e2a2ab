package dev.jumble.registry;

import dev.jumble.limits.Gate;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.online.Chunk;
import dev.jumble.online.StreamEngine;
import dev.jumble.online.SymbolStream;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The open streams: capped in number, charged to the budget, closed when idle, and fed one chunk at a time. */
public final class StreamRegistry {
    /** How far a stream has been read, in symbols and in bytes. */
    public record Status(String id, long position, long offset, StreamEngine engine) {}

    private final MemoryBudget budget;
    private final Placement placement;
    private final Gate gate;
    private final long idleNanos;
    private final LongSupplier nanoClock;
    private final Map<String, Open> streams = new ConcurrentHashMap<>();

    private final class Open {
        final String id = placement.streamPrefix() + UUID.randomUUID();
        final SymbolStream stream;
        final Lease lease;
        long lastUsed = nanoClock.getAsLong();
        boolean closed;

        Open(SymbolStream stream, Lease lease) {
            this.stream = stream;
            this.lease = lease;
        }

        synchronized <T> T use(Function<Open, T> work) {
            closeIfIdle();
            if (closed) {
                throw notFound(id);
            }
            lastUsed = nanoClock.getAsLong();
            return work.apply(this);
        }

        synchronized void closeIfIdle() {
            if (nanoClock.getAsLong() - lastUsed > idleNanos) {
                close();
            }
        }

        synchronized Status close() {
            closed = true;
            streams.remove(id);
            lease.close();
            return status();
        }

        Status status() {
            return new Status(id, stream.position(), stream.offset(), stream.engine());
        }
    }

    public StreamRegistry(
            MemoryBudget budget, Placement placement, int maxOpen, Duration idleTimeout, LongSupplier nanoClock) {
        this.budget = budget;
        this.placement = placement;
        this.nanoClock = nanoClock;
        gate = new Gate(maxOpen, "open streams", "jumble.streams.max-open");
        idleNanos = idleTimeout.toNanos();
    }

    public Status open(Function<Lease, SymbolStream> start) {
        Lease lease = budget.lease();
        try {
            gate.enter(lease);
            Open open = new Open(start.apply(lease), lease);
            streams.put(open.id, open);
            return open.use(Open::status);
        } catch (RuntimeException | Error e) {
            lease.close();
            throw e;
        }
    }

    public Status describe(String id) {
        return find(id).use(Open::status);
    }

    public Status close(String id) {
        return find(id).use(Open::close);
    }

    public Chunk feed(String id, byte[] bytes, @Nullable Long offset, boolean last) {
        return find(id).use(open -> open.stream.feed(bytes, offset, last));
    }

    public void closeIdle() {
        streams.values().forEach(Open::closeIfIdle);
    }

    public int size() {
        return streams.size();
    }

    private Open find(String id) {
        Open open = streams.get(id);
        if (open == null) {
            throw notFound(id);
        }
        return open;
    }

    public static Refusal notFound(String id) {
        return new Refusal(
                Refusal.Code.NOT_FOUND,
                "There is no stream " + Refusal.quote(id)
                        + ". It was deleted, expired while idle, or ended with its process. Open a new one.");
    }
}
