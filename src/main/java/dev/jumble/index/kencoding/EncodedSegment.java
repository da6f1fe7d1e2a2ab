package dev.jumble.index.kencoding;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.PositionTable;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import java.io.IOException;
import java.util.function.LongUnaryOperator;

/** One segment with each factor replaced by its rank among the segment's own, the positions of every rank, and a table that finds a factor's rank. */
final class EncodedSegment implements Accountable {
    /** The rank at the last k - 1 positions of a record, where no factor starts. */
    static final int NO_FACTOR = 0;

    private final Segment segment;
    private final int k;
    private final Symbols ranks;

    /** The positions of rank r ascend from {@code bounds[r]} to {@code bounds[r + 1]}. */
    private final int[] bounds;

    private final int[] positions;
    private final FactorHash hash;

    /** The first position of each factor, by its hash. */
    private final PositionTable factors;

    EncodedSegment(
            Segment segment, int k, Symbols ranks, int[] bounds, int[] positions, Allowance memory, Meter meter) {
        this.segment = segment;
        this.k = k;
        this.ranks = ranks;
        this.bounds = bounds;
        this.positions = positions;
        hash = FactorHash.of(k);
        factors =
                new PositionTable(distinctFactors(), segment.length(), memory, entries -> listFactors(entries, meter));
    }

    /** Rolls the hash on to a factor that is near the last, and starts afresh at a far one. */
    private void listFactors(PositionTable.Entries entries, Meter meter) {
        Symbols symbols = segment.symbols();
        long rolled = 0;
        int began = 0;
        int read = 0;
        for (int start = 0, left = distinctFactors(); left > 0; start++) {
            if (ranks.get(start) != NO_FACTOR && example(ranks.get(start)) == start) {
                if (read < start) {
                    rolled = 0;
                    began = read = start;
                }
                for (; read < start + k; read++) {
                    rolled = hash.roll(rolled, symbols.get(read), read - k < began ? 0 : symbols.get(read - k));
                }
                entries.accept(rolled, start);
                left--;
            }
            meter.spend(1);
        }
    }

    EncodedSegment(Segment segment, int k, IndexInput in) throws IOException {
        this.segment = segment;
        this.k = k;
        bounds = in.ints();
        ranks = in.symbols(distinctFactors() + 1);
        positions = in.ints();
        hash = new FactorHash(in.number(), in.number());
        factors = new PositionTable(in);
    }

    void writeTo(IndexOutput out) throws IOException {
        out.array(bounds);
        out.array(ranks);
        out.array(positions);
        out.number(hash.base());
        out.number(hash.leavingWeight());
        factors.writeTo(out);
    }

    /**
     * The rank of each factor of a pattern, or ABSENT. The hash finds a factor in constant time. Where the text goes on as
     * the pattern does, one symbol confirms it, and elsewhere its symbols are compared.
     */
    int[] encode(EncodedPattern pattern, Meter meter) {
        int[] encoded = new int[pattern.length() - k + 1];
        long rolled = 0;
        int at = -1;
        for (int end = 0; end < pattern.length(); end++) {
            rolled = hash.roll(rolled, pattern.code(end), end < k ? 0 : pattern.code(end - k));
            int start = end - k + 1;
            if (start < 0) {
                continue;
            }
            int earlier = pattern.earlierEqual(start);
            if (pattern.hasAbsentLetter(start)) {
                at = -1;
            } else if (at >= 0
                    && at + 1 < ranks.length()
                    && ranks.get(at + 1) != NO_FACTOR
                    && segment.symbols().get(at + k) == pattern.code(end)) {
                at++;
            } else if (earlier < start) {
                at = encoded[earlier] == Vocabulary.ABSENT ? -1 : example(encoded[earlier]);
            } else {
                int entry = factors.find(rolled, position -> pattern.isAt(start, segment.symbols(), position, meter));
                at = entry < 0 ? -1 : factors.position(entry);
            }
            encoded[start] = at < 0 ? Vocabulary.ABSENT : ranks.get(at);
            meter.spend(1);
        }
        return encoded;
    }

    Segment segment() {
        return segment;
    }

    int distinctFactors() {
        return bounds.length - 2;
    }

    Symbols encoded() {
        return ranks;
    }

    /** Where a rank first occurs. */
    int example(int rank) {
        return positions[bounds[rank]];
    }

    int[] positions() {
        return positions;
    }

    /** Where a rank's positions begin, and so where the previous rank's end. */
    int firstPosition(int rank) {
        return bounds[rank];
    }

    int occurrences(int rank) {
        return rank == Vocabulary.ABSENT ? 0 : bounds[rank + 1] - bounds[rank];
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return ranks.bytes(array)
                + array.applyAsLong(4L * bounds.length)
                + array.applyAsLong(4L * positions.length)
                + factors.bytes(array);
    }
}
