package dev.jumble.export;

import dev.jumble.api.Note;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.search.SearchThreads;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The exports under way in this process. Each is prepared once, and gives a piece whenever its reader asks. In between it
 * holds no thread, and its time stands still.
 */
public final class OpenExports {
    /** A sheet, the piece that is made of it, a page of matches, and their writer. */
    private static final long BYTES_PER_EXPORT = 6L * Sheet.PIECE + RowWriter.BYTES;

    private final MemoryBudget budget;
    private final String prefix;
    private final Duration idleTimeout;
    private final Map<String, Export> open = new ConcurrentHashMap<>();

    /** Prepares an export, with memory that lasts as long as it does. */
    public interface Opening {
        Rows open(Export export);
    }

    /** @param prefix by which the ids are known to be this member's */
    public OpenExports(MemoryBudget budget, String prefix, Duration idleTimeout) {
        this.budget = budget;
        this.prefix = prefix;
        this.idleTimeout = idleTimeout;
    }

    public final class Export {
        private final String id = prefix + UUID.randomUUID();
        public final Lease lease = budget.lease();
        private final Sheet sheet = new Sheet();

        /** The first of each code, since every query of a batch may word its own. */
        private final Map<String, Note> notes = new LinkedHashMap<>();

        public final SearchThreads.Seat seat;
        private Rows rows = Rows.NONE;
        private long spentNanos;
        private volatile Deadline idle = Deadline.never();

        private Export(SearchThreads.Seat seat) {
            this.seat = seat;
        }

        /** Only before the first row. */
        public void note(List<Note> remarks) {
            remarks.forEach(note -> notes.putIfAbsent(note.code(), note));
        }

        /** Writes a table's header, and returns the writer of its rows. */
        public RowWriter head(Table table) {
            RowWriter writer = table.writer();
            sheet.append(writer.header());
            return writer;
        }

        /** Leaves the seat, and ends the export after its last piece or a failure. */
        private synchronized Piece piece(Runnable first, Lease request) {
            long began = System.nanoTime();
            boolean more = false;
            idle = Deadline.never();
            try (seat) {
                first.run();
                while (!sheet.isFull() && !rows.equals(Rows.NONE)) {
                    seat.meter().spend(Long.SIZE);
                    rows = rows.writeTo(sheet) ? rows : Rows.NONE;
                }
                ByteBuffer bytes = sheet.take();
                request.charge(Math.max(0, bytes.remaining() - 2L * Sheet.PIECE));
                more = !rows.equals(Rows.NONE) || !sheet.isEmpty();
                spentNanos += System.nanoTime() - began;
                return new Piece(bytes, more ? id : null, List.copyOf(notes.values()), spentNanos / 1000);
            } finally {
                idle = Deadline.after(idleTimeout);
                if (!more) {
                    close();
                }
            }
        }

        private synchronized void close() {
            open.remove(id);
            rows = unused -> {
                throw gone();
            };
            lease.close();
        }
    }

    /** Takes over the seat. */
    public Piece begin(SearchThreads.Seat seat, Lease request, Opening opening) {
        Export export = new Export(seat);
        open.put(export.id, export);
        return export.piece(
                () -> {
                    // The text, and what was read of the request, were charged to the call that began it.
                    export.lease.keep(request);
                    export.lease.charge(BYTES_PER_EXPORT);
                    export.rows = opening.open(export);
                },
                request);
    }

    public Piece next(String id, Lease request) {
        Export export = open.get(id);
        if (export == null) {
            throw gone();
        }
        return export.piece(() -> export.seat.resume(request), request);
    }

    public void end(String id) {
        Optional.ofNullable(open.get(id)).ifPresent(Export::close);
    }

    /** A reader on another member may vanish without a word. */
    public void closeIdle() {
        open.values().stream()
                .filter(export -> export.idle.remainingNanos() < 0)
                .forEach(Export::close);
    }

    static Refusal gone() {
        return new Refusal(
                Refusal.Code.BUSY,
                "The member that was writing it has gone, or nothing was read for too long. Start it again.");
    }
}
