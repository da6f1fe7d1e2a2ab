package dev.jumble.export;

import dev.jumble.api.Note;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchResult;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An export as its reader sees it: pieces, from whichever members write them. Sending holds no search thread, and only the
 * searching counts against {@code timeoutMs}, so a slow reader costs little and is not cut off.
 */
public final class Download {
    private static final Logger LOG = LoggerFactory.getLogger(Download.class);

    /** Where the exports of its parts stay open between pieces. */
    public interface Writers {
        Piece next(String export, Lease request);

        void end(String export, Lease request);
    }

    /** Begins one export, after those before it have used some of the time. */
    public interface Part {
        Piece begin(long spentMicros, Lease request);
    }

    /** Is opened once the request can no longer be refused, and is told its notes. */
    public interface Destination {
        OutputStream open(Set<Note> notes) throws IOException;
    }

    private final Writers writers;
    private final OutputFormat format;
    private final Set<Note> notes;
    private final Iterator<Part> parts;
    private String header;
    private @Nullable String export;
    private long spentBefore;
    private @Nullable Lease reading;

    public Download(Writers writers, OutputFormat format, String header, List<Note> notes, List<Part> parts) {
        this.writers = writers;
        this.format = format;
        this.header = header;
        this.notes = new LinkedHashSet<>(notes);
        this.parts = parts.iterator();
    }

    /** A failure after the first piece is thrown too, once a last line that is no valid row has told the reader of it. */
    public void send(String name, Destination destination, Lease request) throws IOException {
        try {
            ByteBuffer piece = next(request);
            OutputStream out = destination.open(notes);
            for (boolean inLine = false; piece != null; ) {
                inLine = piece.hasRemaining() ? piece.get(piece.limit() - 1) != '\n' : inLine;
                out.write(piece.array(), piece.arrayOffset() + piece.position(), piece.remaining());
                out.flush();
                try {
                    piece = next(request);
                } catch (RuntimeException | OutOfMemoryError failure) {
                    Refusal refusal = Failures.toRefusal(failure);
                    out.write(((inLine ? "\n" : "") + errorLine(refusal)).getBytes(StandardCharsets.UTF_8));
                    out.flush();
                    throw refusal.after("An export of " + name + " was cut short: ");
                }
            }
        } finally {
            end();
        }
    }

    private String errorLine(Refusal refusal) {
        return format == OutputFormat.NDJSON
                ? Json.MAPPER.writeValueAsString(SearchResult.failed(null, refusal))
                : "ERROR: this export is incomplete. " + Cells.escaped(refusal.detail());
    }

    /** Null after the last piece. A piece stays charged until the next is asked for. */
    private @Nullable ByteBuffer next(Lease request) {
        Optional.ofNullable(reading).ifPresent(Lease::close);
        reading = request.sibling();
        if (!header.isEmpty()) {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(header);
            header = "";
            return bytes;
        }
        if (export == null && !parts.hasNext()) {
            return null;
        }
        Piece piece = export == null ? parts.next().begin(spentBefore, reading) : more(export, reading);
        export = piece.export();
        spentBefore += export == null ? piece.spentMicros() : 0;
        notes.addAll(piece.notes());
        return piece.bytes();
    }

    private Piece more(String id, Lease memory) {
        try {
            return writers.next(id, memory);
        } catch (Refusal refusal) {
            throw refusal.code() == Refusal.Code.NOT_FOUND ? OpenExports.gone() : refusal;
        }
    }

    private void end() {
        try (Lease last = reading) {
            if (export != null && last != null) {
                writers.end(export, last);
            }
        } catch (Refusal unreachable) {
            LOG.debug("An export is left to expire: {}", unreachable.detail());
        }
    }
}
