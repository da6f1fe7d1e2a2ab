package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Commonest;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The last step in making a text, from its codes: the search structures and the digest, on all cores. */
public final class TextAssembly {
    /** A shorter text is done before another thread has started. */
    private static final int SHORTEST_SHARED = 1 << 20;

    private final Provenance provenance;
    private final Vocabulary vocabulary;
    private final Records records;
    private final long[] counts;

    public TextAssembly(Provenance provenance, Vocabulary vocabulary, Records records, long[] counts) {
        this.provenance = provenance;
        this.vocabulary = vocabulary;
        this.records = records;
        this.counts = counts;
    }

    Text assemble(List<SegmentRecords> parts, List<Symbols> codes, Allowance memory) {
        int[] commonCodes = commonCodes();
        Segment[] segments = new Segment[parts.size()];
        String[] digest = new String[1];
        IntConsumer work = task -> {
            if (task == 0) {
                digest[0] = Digest.of(provenance, vocabulary, records, codes);
            } else {
                segments[task - 1] =
                        new Segment(parts.get(task - 1), codes.get(task - 1), vocabulary.size(), commonCodes, memory);
            }
        };
        if (records.offset(records.count()) < SHORTEST_SHARED) {
            IntStream.rangeClosed(0, segments.length).forEach(work);
        } else {
            Cores.run(segments.length + 1, work);
        }
        return new Text(provenance, vocabulary, records, List.of(segments), counts, digest[0]);
    }

    /** The same on the calling thread alone, and with no digest, for a text that lasts as long as one request. */
    public Text assemblePassing(List<SegmentRecords> parts, List<Symbols> codes, Meter meter, Allowance memory) {
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            segments.add(new Segment(parts.get(i), codes.get(i), vocabulary.size(), commonCodes(), memory));
            meter.spend(codes.get(i).length());
        }
        return new Text(provenance, vocabulary, records, segments, counts, "");
    }

    /** What the segments of so many symbols will take, or a little less: codes, sums, and the digit counts of bases. */
    public static long segmentBytes(long length, int letters, Alphabet alphabet) {
        return length * (Symbols.widthFor(letters) + Short.BYTES) + (alphabet.isNucleotide() ? length / 4 : 0);
    }

    /** The four bases, however many N a draft assembly has; in any other text, the four commonest letters. */
    private int[] commonCodes() {
        return Commonest.of(
                counts.length,
                4,
                code -> provenance.alphabet().isNucleotide() && "ACGTU".indexOf(vocabulary.letter(code)) >= 0
                        ? Long.MAX_VALUE
                        : counts[code]);
    }
}
