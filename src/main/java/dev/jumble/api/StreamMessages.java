package dev.jumble.api;

import dev.jumble.online.StreamEngine;
import dev.jumble.query.Phrase;
import dev.jumble.text.Alphabet;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The requests and responses of the stream routes. */
public final class StreamMessages {
    private StreamMessages() {}

    public record StreamRequest(
            @Schema(implementation = String.class) @Nullable Phrase pattern,
            @Nullable Integer k,
            @Nullable Boolean extended,
            @Nullable Alphabet alphabet,
            @Nullable StreamEngine engine) {}

    public record StreamInfo(
            String id,
            @Schema(description = "Symbols read") long position,
            @Schema(description = "Bytes read") long offset,
            StreamEngine engine) {}

    public record ChunkParameters(
            @Schema(description = "The byte at which the chunk begins, which makes it safe to send again") @Nullable
            Long offset,

            @Schema(description = "Ends a pending token") @Nullable
            Boolean last) {}

    public record Span(long start, long end) {}

    public record ChunkResult(long position, long offset, List<Span> matches) {}
}
