package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Planes;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The last step in making a text, from its codes: the search structures on all cores, and the digest, which may end later. */
public final class TextAssembly {
    /** A shorter text is done before another thread has started. */
    private static final int SHORTEST_SHARED = 1 << 20;

    private final Provenance provenance;
    private final Vocabulary vocabulary;
    private final Records records;
    private final long[] counts;
    private final Coding coding;

    public TextAssembly(Provenance provenance, Vocabulary vocabulary, Records records, long[] counts) {
        this.provenance = provenance;
        this.vocabulary = vocabulary;
        this.records = records;
        this.counts = counts;
        coding = new Coding(provenance.alphabet(), vocabulary, code -> counts[code]);
    }

    SegmentBuilder newSegment(SegmentRecords part, Allowance memory) {
        return new SegmentBuilder(part.start(part.count()), coding, memory);
    }

    Text assemble(List<SegmentRecords> parts, List<SegmentBuilder> filled) {
        List<Symbols> codes = filled.stream().map(SegmentBuilder::symbols).toList();
        Segment[] segments = new Segment[parts.size()];
        IntConsumer build = i -> segments[i] = filled.get(i).build(parts.get(i));
        CompletableFuture<String> digest = new CompletableFuture<>();
        Supplier<String> hashing = () -> Digest.of(provenance, vocabulary, records, codes, digest::isDone);
        if (records.offset(records.count()) < SHORTEST_SHARED) {
            IntStream.range(0, segments.length).forEach(build);
            return new Text(provenance, vocabulary, records, List.of(segments), counts, hashing.get());
        }
        var unused = digest.completeAsync(hashing, Cores::start);
        try {
            Cores.run(segments.length, build);
        } catch (RuntimeException | Error e) {
            // The codes are held until it ends, so they must stay charged.
            digest.join();
            throw e;
        }
        return new Text(provenance, vocabulary, records, List.of(segments), counts, digest);
    }

    /** What the segments of so many symbols will take, or less. */
    public static long segmentBytes(long length, int letters, Alphabet alphabet) {
        return segmentBytes(length, letters, alphabet.isNucleotide() || letters <= Planes.DIGITS);
    }

    /** Packed, a symbol takes two bits and one more for the sums. Plain, it takes its code and its sum. */
    static long segmentBytes(long length, int letters, boolean packed) {
        return packed ? 3 * length / Byte.SIZE : length * (Symbols.widthFor(letters) + Short.BYTES);
    }
}
