package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Derivation;
import dev.jumble.text.DerivedChunk;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The chunks that the searches of one request have lately derived, so that those which read a text alike share them. Threads may share it. */
public final class DerivedTexts {
    private static final int MOST_CHUNKS = 64;
    private static final int MOST_BYTES = 4 << 20;

    private record Kept(Derivation derivation, DerivedChunk chunk) {}

    private final Allowance shared;

    /** The newest comes first. */
    private final Deque<Kept> kept = new ArrayDeque<>();

    private long bytes;

    public DerivedTexts(Allowance shared) {
        this.shared = shared;
    }

    /**
     * A chunk that holds a position's windows, charged to whoever asks. Two threads may make the same one, since waiting would
     * hold a seat that the other may need.
     */
    DerivedChunk at(Derivation derivation, long position, int size, Meter meter, Allowance memory) {
        DerivedChunk chunk = find(derivation, position);
        if (chunk != null) {
            memory.charge(chunk.bytes());
            return chunk;
        }
        chunk = new DerivedChunk(derivation, position, size, meter, memory);
        keep(new Kept(derivation, chunk));
        return chunk;
    }

    private synchronized @Nullable DerivedChunk find(Derivation derivation, long position) {
        for (Kept one : kept) {
            if (one.chunk.from() <= position && position < one.chunk.to() && one.derivation.equals(derivation)) {
                return one.chunk;
            }
        }
        return null;
    }

    private synchronized void keep(Kept fresh) {
        long more = fresh.chunk.bytes();
        if (more > MOST_BYTES) {
            return;
        }
        while (kept.size() == MOST_CHUNKS || bytes + more > MOST_BYTES) {
            long fewer = kept.removeLast().chunk.bytes();
            shared.release(fewer);
            bytes -= fewer;
        }
        try {
            shared.charge(more);
        } catch (Refusal noRoom) {
            // Whoever needs it next makes it again.
            return;
        }
        bytes += more;
        kept.addFirst(fresh);
    }
}
