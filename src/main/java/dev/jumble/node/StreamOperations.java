package dev.jumble.node;

import dev.jumble.api.Fields;
import dev.jumble.api.StreamMessages.ChunkParameters;
import dev.jumble.api.StreamMessages.ChunkResult;
import dev.jumble.api.StreamMessages.Span;
import dev.jumble.api.StreamMessages.StreamInfo;
import dev.jumble.api.StreamMessages.StreamRequest;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.online.Chunk;
import dev.jumble.online.StreamEngine;
import dev.jumble.online.SymbolStream;
import dev.jumble.query.Letters;
import dev.jumble.query.Phrase;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.text.Alphabet;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Opens, feeds, describes and closes this process's streams. */
public final class StreamOperations {
    private static final int BYTES_PER_MATCH = 48;

    private final StreamRegistry registry;

    public StreamOperations(StreamRegistry registry) {
        this.registry = registry;
    }

    StreamInfo open(StreamRequest request) {
        return info(registry.open(lease -> start(request, lease)));
    }

    private static SymbolStream start(StreamRequest request, Lease lease) {
        Phrase pattern = Fields.required(request.pattern(), "pattern");
        Alphabet alphabet = Objects.requireNonNullElse(request.alphabet(), Alphabet.UNICODE);
        int k = Objects.requireNonNullElse(request.k(), 1);
        boolean extended = Fields.isSet(request.extended());
        StreamEngine engine = Objects.requireNonNullElse(request.engine(), StreamEngine.AUTO);
        if (pattern instanceof Phrase.Typed typed) {
            return SymbolStream.open(alphabet, typed.text(), k, extended, engine, lease);
        }
        if (alphabet != Alphabet.TOKENS) {
            throw Refusal.invalid(
                    "pattern", "pattern is an array, which needs the alphabet tokens. Set that, or give a string.");
        }
        return SymbolStream.open(Letters.tokens(pattern, "pattern"), k, extended, engine, lease);
    }

    StreamInfo describe(String id) {
        return info(registry.describe(id));
    }

    StreamInfo close(String id) {
        return info(registry.close(id));
    }

    ChunkResult feed(String id, ByteBuffer content, ChunkParameters place, Lease request) {
        byte[] bytes = new byte[content.remaining()];
        content.duplicate().get(bytes);
        // The answer is paid for first, at one match a byte, since a chunk that was read must not then be refused.
        request.charge(BYTES_PER_MATCH * (bytes.length + 1L));
        Chunk chunk = registry.feed(id, bytes, place.offset(), Fields.isSet(place.last()));
        request.release(BYTES_PER_MATCH * (bytes.length + 1L - chunk.matchCount()));
        return new ChunkResult(
                chunk.position(),
                chunk.offset(),
                chunk.starts()
                        .mapToObj(start -> new Span(start, start + chunk.matchLength()))
                        .toList());
    }

    private static StreamInfo info(StreamRegistry.Status stream) {
        return new StreamInfo(stream.id(), stream.position(), stream.offset(), stream.engine());
    }
}
