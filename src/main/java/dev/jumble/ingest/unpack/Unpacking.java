package dev.jumble.ingest.unpack;

import dev.jumble.ingest.Unreadable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Undoes one file's compression. Closing it frees the decoders, and all memory that was charged to {@link #memory}. */
public final class Unpacking implements AutoCloseable {
    /** Downloads are sometimes compressed twice. */
    private static final int MOST_LAYERS = 2;

    /** The limits on files as they come and out of each layer, and on what is left when no layer is. */
    public record Limits(List<SizeLimit> layers, SizeLimit content) {
        public Limits(long maxBytes) {
            this(
                    Stream.generate(() -> new SizeLimit(maxBytes))
                            .limit(MOST_LAYERS)
                            .toList(),
                    new SizeLimit(maxBytes));
        }
    }

    private final Scratch memory;
    private final Limits limits;
    private final List<InputStream> decoders = new ArrayList<>();

    public Unpacking(Limits limits, Allowance memory) {
        this.limits = limits;
        this.memory = new Scratch(memory);
    }

    public Allowance memory() {
        return memory;
    }

    /** What is left of the upload limit, for content that unpacks further. */
    public SizeLimit limit() {
        return limits.content();
    }

    public Lookahead open(InputStream file) throws IOException {
        Lookahead bytes = new Lookahead(file, memory);
        for (Optional<Codec> codec = Codec.of(bytes); codec.isPresent(); codec = Codec.of(bytes)) {
            if (decoders.size() == MOST_LAYERS) {
                throw Unreadable.file("The file is compressed more than twice over. Unpack it, and send that.");
            }
            InputStream content =
                    codec.get().open(limits.layers().get(decoders.size()).on(bytes), memory);
            decoders.add(content);
            bytes = new Lookahead(content, memory);
        }
        return new Lookahead(limits.content().on(bytes), memory);
    }

    @Override
    public void close() throws IOException {
        try (memory) {
            for (InputStream decoder : decoders) {
                decoder.close();
            }
        }
    }
}
