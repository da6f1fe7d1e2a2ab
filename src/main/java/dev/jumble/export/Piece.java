package dev.jumble.export;

import dev.jumble.api.Note;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The next bytes of an export, which last until more are asked for.
 *
 * @param export by which to ask for more; null after the last piece
 * @param notes the notes on its request, in the first piece
 * @param spentMicros how much of its time the export has used
 */
public record Piece(ByteBuffer bytes, @Nullable String export, List<Note> notes, long spentMicros) {}
