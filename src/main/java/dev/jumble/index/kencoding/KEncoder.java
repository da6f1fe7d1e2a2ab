package dev.jumble.index.kencoding;

import dev.jumble.index.IndexPlan;
import dev.jumble.index.PartPlan;
import dev.jumble.index.PositionTable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.limits.Refusal;
import dev.jumble.strings.SuffixArray;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/** Builds a k-encoding in linear time for any k: by a table of all factors when it is small, else from suffix arrays. */
public final class KEncoder {
    /** A table of factors may be this large, or as long as the text. */
    private static final int SMALL_TABLE = 1 << 10;

    private final Segment segment;
    private final Symbols symbols;
    private final int k;
    private final int letters;
    private final Allowance memory;
    private final Progress progress;

    private KEncoder(Segment segment, int letters, int k, Allowance memory, Progress progress) {
        this.segment = segment;
        this.k = k;
        this.memory = memory;
        this.progress = progress;
        symbols = segment.symbols();
        this.letters = letters;
    }

    public static IndexPlan plan(Text text, int k) {
        if (k > text.records().longest()) {
            throw Refusal.invalid(
                    "k",
                    "k must be at most the length of the longest record, "
                            + text.records().longest() + ", not " + k + ".");
        }
        int letters = text.vocabulary().size();
        double possible = Math.pow(letters, k);
        double textRanks = text.segments().size() == 1
                ? 0
                : text.segments().stream()
                        .mapToDouble(segment -> Long.BYTES * Math.min(possible, segment.length()))
                        .sum();
        return PartPlan.join(
                text.segments().stream()
                        .map(segment -> plan(segment, letters, k))
                        .toList(),
                textRanks,
                (parts, memory, progress) -> new KEncoding(text, k, parts, TextRanks.of(parts, k, memory, progress)));
    }

    private static PartPlan<EncodedSegment> plan(Segment segment, int letters, int k) {
        double possible = Math.pow(letters, k);
        double n = segment.length();
        if (possible <= Math.max(SMALL_TABLE, n)) {
            int size = (int) possible;
            return new PartPlan<>(
                    (Integer.BYTES + Symbols.widthFor(size)) * n
                            + (Integer.BYTES + PositionTable.BYTES_PER_ENTRY) * size,
                    0,
                    4 * n,
                    (memory, progress) -> new KEncoder(segment, letters, k, memory, progress).byTable(size));
        }
        return new PartPlan<>(
                14 * n,
                2 * n,
                30 * n,
                (memory, progress) -> new KEncoder(segment, letters, k, memory, progress).bySuffixes());
    }

    private interface FactorVisitor {
        void visit(int position, int packed);
    }

    /** A factor packs into a number in base sigma, and such numbers sort as the factors do. */
    private EncodedSegment byTable(int size) {
        int[] rankOfPacked = memory.ints(size);
        forEachPacked(size, progress.stage(0, 0.3, segment.length()), (position, packed) -> rankOfPacked[packed] = 1);
        int distinct = 0;
        for (int packed = 0; packed < size; packed++) {
            rankOfPacked[packed] = rankOfPacked[packed] == 0 ? 0 : ++distinct;
        }
        Symbols ranks = new Symbols(symbols.length(), distinct + 1, memory);
        forEachPacked(
                size,
                progress.stage(0.3, 0.6, segment.length()),
                (position, packed) -> ranks.set(position, rankOfPacked[packed]));
        memory.free(rankOfPacked);
        return withPositions(ranks, distinct, 0.6);
    }

    private void forEachPacked(int size, Meter meter, FactorVisitor visitor) {
        SegmentRecords records = segment.records();
        int highest = size / letters;
        for (int record = 0; record < records.count(); record++) {
            int start = records.start(record);
            int end = records.start(record + 1);
            int packed = 0;
            for (int i = start; i < end; i++) {
                packed = packed * letters + symbols.get(i);
                if (i - start >= k - 1) {
                    visitor.visit(i - k + 1, packed);
                    packed -= highest * symbols.get(i - k + 1);
                }
                meter.spend(1);
            }
        }
    }

    /** Suffixes that begin with one factor are neighbours in the suffix array (Lemma 2). */
    private EncodedSegment bySuffixes() {
        Ranked ranked = rankBySuffixes();
        return withPositions(ranked.ranks, ranked.distinct, 0.85);
    }

    private record Ranked(Symbols ranks, int distinct) {}

    private Ranked rankBySuffixes() {
        int n = symbols.length();
        memory.charge(n / 8);
        int[] word = memory.ints(n);
        Arrays.setAll(word, symbols::get);
        int[] order = SuffixArray.of(word, letters, memory, progress.stage(0, 0.6, 6L * n));
        int[] shared = SuffixArray.commonPrefixes(word, order, memory, progress.stage(0.6, 0.75, 2L * n));
        BitSet fits = new BitSet(n);
        for (int record = 0; record < segment.records().count(); record++) {
            int start = segment.records().start(record);
            fits.set(start, start + Math.max(0, segment.records().length(record) - k + 1));
        }
        // The word is read no more, so it takes the ranks.
        int[] wide = word;
        int distinct = 0;
        boolean newFactor = true;
        Meter meter = progress.stage(0.75, 0.85, n);
        for (int position : order) {
            newFactor |= shared[position] < k;
            if (newFactor && fits.get(position)) {
                distinct++;
                newFactor = false;
            }
            wide[position] = fits.get(position) ? distinct : EncodedSegment.NO_FACTOR;
            meter.spend(1);
        }
        Symbols ranks = new Symbols(n, distinct + 1, memory);
        for (int i = 0; i < n; i++) {
            ranks.set(i, wide[i]);
        }
        Stream.of(word, order, shared).forEach(memory::free);
        memory.release(n / 8);
        return new Ranked(ranks, distinct);
    }

    private EncodedSegment withPositions(Symbols ranks, int distinct, double done) {
        Meter meter = progress.stage(done, 1, 2L * ranks.length() + 2L * distinct);
        int[] bounds = memory.ints(distinct + 2);
        for (int i = 0; i < ranks.length(); i++) {
            bounds[ranks.get(i)]++;
            meter.spend(1);
        }
        bounds[EncodedSegment.NO_FACTOR] = 0;
        for (int rank = 1; rank < bounds.length; rank++) {
            bounds[rank] += bounds[rank - 1];
        }
        int[] positions = memory.ints(bounds[distinct]);
        for (int i = ranks.length() - 1; i >= 0; i--) {
            if (ranks.get(i) != EncodedSegment.NO_FACTOR) {
                positions[--bounds[ranks.get(i)]] = i;
            }
            meter.spend(1);
        }
        return new EncodedSegment(segment, k, ranks, bounds, positions, memory, meter);
    }
}
