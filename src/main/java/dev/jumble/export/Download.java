package dev.jumble.export;

import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import dev.jumble.node.Node;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An export as its reader sees it: pieces, from whichever members write them. Closing it ends what is still open there. */
public final class Download implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Download.class);

    private final Node node;
    private final Set<String> notes;
    private final Iterator<LongFunction<Call<Piece>>> parts;
    private String header;
    private @Nullable String export;
    private long spentBefore;
    private @Nullable Lease reading;

    /** @param parts each makes the call that begins one export, given the microseconds that those before it have used */
    public Download(Node node, String header, List<String> notes, List<LongFunction<Call<Piece>>> parts) {
        this.node = node;
        this.header = header;
        this.notes = new LinkedHashSet<>(notes);
        this.parts = parts.iterator();
    }

    public static Download of(Node node, Call<Piece> beginning) {
        return new Download(node, "", List.of(), List.of(spentMicros -> beginning));
    }

    /** The codes of the notes on its request, all known once it has given a piece. */
    public Set<String> notes() {
        return notes;
    }

    /** Null after the last piece. A piece stays charged until the next is asked for. */
    public @Nullable ByteBuffer next(Lease request) {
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
        Piece piece = export == null ? node.call(parts.next().apply(spentBefore), reading) : more(export, reading);
        export = piece.export();
        spentBefore += export == null ? piece.spentMicros() : 0;
        notes.addAll(piece.notes());
        return piece.bytes();
    }

    private Piece more(String id, Lease memory) {
        try {
            return node.call(new Call.ContinueExport(id), memory);
        } catch (Refusal refusal) {
            throw refusal.code() == Refusal.Code.NOT_FOUND ? OpenExports.gone() : refusal;
        }
    }

    @Override
    public void close() {
        try (Lease last = reading) {
            if (export != null && last != null) {
                node.call(new Call.EndExport(export), last);
            }
        } catch (Refusal unreachable) {
            LOG.debug("An export is left to expire: {}", unreachable.detail());
        }
    }
}
