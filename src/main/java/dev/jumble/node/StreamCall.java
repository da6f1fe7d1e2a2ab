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

/** Opens, feeds, describes and closes streams. */
public sealed interface StreamCall<R> extends Call<R> {
    record OpenStream(StreamRequest stream) implements StreamCall<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return info(node.streams().open(this::start));
        }

        private SymbolStream start(Lease lease) {
            Phrase pattern = Fields.required(stream.pattern(), "pattern");
            Alphabet alphabet = Objects.requireNonNullElse(stream.alphabet(), Alphabet.UNICODE);
            int k = Objects.requireNonNullElse(stream.k(), 1);
            boolean extended = Fields.isSet(stream.extended());
            StreamEngine engine = Objects.requireNonNullElse(stream.engine(), StreamEngine.AUTO);
            if (pattern instanceof Phrase.Typed typed) {
                return SymbolStream.open(alphabet, typed.text(), k, extended, engine, lease);
            }
            if (alphabet != Alphabet.TOKENS) {
                throw Refusal.invalid(
                        "pattern", "pattern is an array, which needs the alphabet tokens. Set that, or give a string.");
            }
            return SymbolStream.open(Letters.tokens(pattern, "pattern"), k, extended, engine, lease);
        }
    }

    record DescribeStream(@Override String streamId) implements StreamCall<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return info(node.streams().describe(streamId));
        }
    }

    record FeedStream(@Override String streamId, ByteBuffer content, ChunkParameters place)
            implements StreamCall<ChunkResult> {
        private static final int BYTES_PER_MATCH = 48;

        @Override
        public ChunkResult run(LocalNode node, Lease request) {
            byte[] bytes = new byte[content.remaining()];
            content.duplicate().get(bytes);
            // The answer is paid for first, at one match a byte, since a chunk that was read must not then be refused.
            request.charge(BYTES_PER_MATCH * (bytes.length + 1L));
            Chunk chunk = node.streams().feed(streamId, bytes, place.offset(), Fields.isSet(place.last()));
            request.release(BYTES_PER_MATCH * (bytes.length + 1L - chunk.matchCount()));
            return new ChunkResult(
                    chunk.position(),
                    chunk.offset(),
                    chunk.starts()
                            .mapToObj(start -> new Span(start, start + chunk.matchLength()))
                            .toList());
        }
    }

    record CloseStream(@Override String streamId) implements StreamCall<StreamInfo> {
        @Override
        public StreamInfo run(LocalNode node, Lease request) {
            return info(node.streams().close(streamId));
        }
    }

    private static StreamInfo info(StreamRegistry.Status stream) {
        return new StreamInfo(stream.id(), stream.position(), stream.offset(), stream.engine());
    }
}
