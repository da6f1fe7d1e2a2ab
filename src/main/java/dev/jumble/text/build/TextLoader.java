package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * Makes a stored text's segments again, side by side. All sizes are known beforehand, so it allocates little beyond the text's
 * own arrays.
 */
public final class TextLoader {
    /** The most codes in a block. A multiple of eight, so that blocks of packed bits end with a byte. */
    public static final int BLOCK = 1 << 16;

    private final Provenance provenance;
    private final Vocabulary vocabulary;
    private final Records records;
    private final List<SegmentRecords> parts;
    private final Allowance memory;

    /** Does something for a segment, given by its number. It is called for several at once. */
    public interface Reading<T> {
        T read(int segment) throws IOException;
    }

    /** Gives a segment's codes in order. It is called for several segments at once, and maybe twice for each. */
    public interface Source {
        void read(int segment, Blocks into) throws IOException;
    }

    public interface Blocks {
        /** Takes the first so many codes of a block, each of {@link Symbols#widthFor} bytes, big-endian. */
        void take(byte[] block, int count);
    }

    public TextLoader(
            Provenance provenance,
            Vocabulary vocabulary,
            Records records,
            List<SegmentRecords> parts,
            Allowance memory) {
        this.provenance = provenance;
        this.vocabulary = vocabulary;
        this.records = records;
        this.parts = parts;
        this.memory = memory;
    }

    /** From segments that were stored as they are held. */
    public Text restore(long[] counts, String digest, Reading<Segment> segments) {
        return new Text(provenance, vocabulary, records, each(segments), counts, digest);
    }

    /** From the codes alone, which it packs as they come. */
    public Text rebuild(Source source) {
        int letters = vocabulary.size();
        memory.require(TextAssembly.segmentBytes(records.offset(records.count()), letters, provenance.alphabet()));
        List<int[]> tallies = new ArrayList<>();
        Coding coding = new Coding(provenance.alphabet(), vocabulary, code -> {
            if (tallies.isEmpty()) {
                tallies.addAll(each(segment -> tally(source, segment)));
            }
            return tallies.stream().mapToLong(tally -> tally[code]).sum();
        });
        List<Segment> segments = each(segment -> {
            SegmentRecords part = parts.get(segment);
            SegmentBuilder builder = new SegmentBuilder(part.start(part.count()), coding, memory);
            source.read(
                    segment, coding.canPack() ? (block, count) -> builder.append(block, 0, count) : wideInto(builder));
            return builder.build(part);
        });
        long[] counts = memory.longs(letters);
        for (Segment segment : segments) {
            int[] tally = new int[letters];
            segment.addCounts(0, segment.length(), tally);
            Arrays.setAll(counts, code -> counts[code] + tally[code]);
        }
        String digest = Digest.of(
                provenance,
                vocabulary,
                records,
                segments.stream().map(Segment::symbols).toList());
        return new Text(provenance, vocabulary, records, segments, counts, digest);
    }

    private int[] tally(Source source, int segment) throws IOException {
        int[] tally = new int[vocabulary.size()];
        source.read(segment, (block, count) -> {
            for (int i = 0; i < count; i++) {
                tally[block[i] & 0xFF]++;
            }
        });
        return tally;
    }

    private Blocks wideInto(SegmentBuilder builder) {
        Symbols codes = new Symbols(BLOCK, vocabulary.size(), Allowance.UNLIMITED);
        int[] unchanged = IntStream.range(0, vocabulary.size()).toArray();
        return (block, count) -> {
            codes.copyFrom(ByteBuffer.wrap(block), 0, count);
            builder.append(codes, 0, count, unchanged);
        };
    }

    private <T> List<T> each(Reading<T> reading) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(parts.size());
        Cores.run(parts.size(), segment -> {
            try {
                results.set(segment, reading.read(segment));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return IntStream.range(0, parts.size()).mapToObj(results::get).toList();
    }
}
