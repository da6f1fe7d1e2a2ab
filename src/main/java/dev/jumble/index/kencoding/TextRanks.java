package dev.jumble.index.kencoding;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.text.Symbols;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongUnaryOperator;

/**
 * The rank in the whole text of each segment's factors. Searches need only a segment's own ranks, but users see these.
 *
 * @param bySegment empty for a text of one segment, whose ranks are the text's
 */
record TextRanks(long distinct, List<long[]> bySegment) implements Accountable {
    /** Merges the segments' sorted factors. */
    static TextRanks of(List<EncodedSegment> parts, int k, Allowance memory, Progress progress) {
        if (parts.size() == 1) {
            return new TextRanks(parts.get(0).distinctFactors(), List.of());
        }
        Meter meter = progress.stage(
                0, 1, parts.stream().mapToLong(EncodedSegment::distinctFactors).sum());
        Comparator<Factor> order = (a, b) -> a.compareTo(b, k, meter);
        PriorityQueue<Factor> next = new PriorityQueue<>(order);
        List<long[]> bySegment = new ArrayList<>();
        for (EncodedSegment part : parts) {
            bySegment.add(memory.longs(part.distinctFactors() + 1));
            new Factor(part, bySegment.size() - 1, 0).following().ifPresent(next::add);
        }
        long distinct = 0;
        for (Factor last = null; !next.isEmpty(); ) {
            Factor least = next.remove();
            distinct += last == null || order.compare(last, least) != 0 ? 1 : 0;
            bySegment.get(least.segment)[least.rank] = distinct;
            least.following().ifPresent(next::add);
            last = least;
        }
        return new TextRanks(distinct, bySegment);
    }

    private record Factor(EncodedSegment part, int segment, int rank) {
        Optional<Factor> following() {
            return rank < part.distinctFactors() ? Optional.of(new Factor(part, segment, rank + 1)) : Optional.empty();
        }

        int compareTo(Factor other, int k, Meter meter) {
            Symbols own = part.segment().symbols();
            Symbols theirs = other.part.segment().symbols();
            int at = part.example(rank);
            int theirAt = other.part.example(other.rank);
            int same = own.commonPrefix(at, theirs, theirAt, k);
            meter.spend(1 + same / Long.SIZE);
            return same == k ? 0 : Integer.compare(own.get(at + same), theirs.get(theirAt + same));
        }
    }

    long of(int segment, int rank) {
        return bySegment.isEmpty() ? rank : bySegment.get(segment)[rank];
    }

    void writeTo(IndexOutput out) throws IOException {
        out.number(distinct);
        out.list(bySegment, (ranks, to) -> to.array(ranks));
    }

    static TextRanks read(IndexInput in) throws IOException {
        return new TextRanks(in.number(), in.list(in::longs));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return bySegment.stream()
                .mapToLong(ranks -> array.applyAsLong(8L * ranks.length))
                .sum();
    }
}
