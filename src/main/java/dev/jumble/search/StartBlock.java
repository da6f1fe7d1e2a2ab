package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.NeverInlined;
import dev.jumble.query.Hits;
import dev.jumble.query.Match;
import dev.jumble.query.Matcher;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Matches of one length, as a bit set of their starts. */
final class StartBlock extends SweptBlock {
    /** Shorter stretches, such as reads or the bins of a histogram, are counted in the bits of a whole block. */
    private static final int SHORTEST_COUNTED = 1 << 11;

    /** Marking matches takes longer where they are dense, so then shorter stretches are counted by themselves. */
    private static final int SHORTEST_DENSE = 1 << 8;

    private static final int STARTS_PER_DENSE_MATCH = 1 << 10;

    private final int length;

    /** The starts of either strand. With one strand, these are its own hits. */
    private final Hits starts;

    private final boolean countsAdd;
    private boolean dense;

    StartBlock(Query query, Plan plan, Allowance memory) {
        super(query, plan.engines().size(), memory);
        length = query.target().length();
        starts = hits.size() == 1 ? hits.get(0) : new Hits(memory);
        countsAdd = plan.exclusive();
    }

    @Override
    void join(int first, int last) {
        if (hits.size() > 1) {
            starts.reset(first, last);
            hits.forEach(starts::addAll);
        }
        int record = 0;
        for (int start = starts.next(first); start < last; ) {
            record = records.at(start, record);
            starts.remove(start, Math.min(last, firstStart(record)));
            starts.remove(Math.max(start, startsEnd(record, length)), Math.min(last, end(record)));
            start = end(record) < last ? starts.next(end(record)) : last;
        }
    }

    @Override
    public long count(long from, long to) {
        long count;
        if (!isFound() && countsAdd && !hasDistanceBound() && isCountable(within(from), within(to))) {
            count = NeverInlined.get(() -> countByRecord(within(from), within(to)));
        } else {
            find(false);
            count = starts.count(within(from), within(to));
        }
        dense = count * STARTS_PER_DENSE_MATCH > to - from;
        return count;
    }

    /** Whether the matchers can count, and would be asked about stretches long enough for that to pay. */
    private boolean isCountable(int from, int to) {
        for (Matcher matcher : matchers) {
            if (!(matcher instanceof Matcher.Counting)) {
                return false;
            }
        }
        if (from >= to) {
            return true;
        }
        int first = records.at(from);
        int stretches = records.at(to - 1, first) - first + 1;
        return to - from >= stretches * (long) (dense ? SHORTEST_DENSE : SHORTEST_COUNTED)
                || (stretches == 1 && to - from == to() - from());
    }

    /** Counts all windows in one go, and takes off the few that are not their record's. */
    private long countByRecord(int from, int to) {
        long count = countAll(from, to);
        for (int at = from, record = records.at(from); at < to; record++) {
            int end = Math.min(to, records.start(record + 1));
            int first = Math.min(end, Math.max(at, firstStart(record)));
            count -= countAll(at, first) + countAll(Math.max(first, startsEnd(record, length)), end);
            at = end;
        }
        return count;
    }

    private long countAll(int from, int to) {
        long count = 0;
        for (int strand = 0; from < to && strand < matchers.size(); strand++) {
            count += ((Matcher.Counting) matchers.get(strand)).count(from, to);
        }
        return count;
    }

    @Override
    public long nextStart(long from) {
        find(false);
        long start = offset + starts.next(within(from));
        return start < to() ? start : NONE;
    }

    @Override
    public void forEach(long start, long end, Predicate<Match> reader) {
        find(true);
        int to = within(to());
        int at = starts.next(within(start));
        while (at < to && reader.test(joined(at, at))) {
            at = starts.next(at + 1);
        }
    }

    @Override
    public void forEachJoined(Consumer<Match> reader) {
        find(true);
        int to = within(to());
        for (int first = starts.next(within(from())); first < to; ) {
            int last = starts.lastOfChain(first, length - 1);
            while (last >= to || !starts.contains(last)) {
                last--;
            }
            reader.accept(joined(first, last));
            first = starts.next(last + 1);
        }
    }

    /** The region of the windows from one start to another. */
    private Match joined(int first, int last) {
        int distance = hits.get(0).leastDistance(first, last + 1);
        Strand strand = query.strand();
        if (hits.size() > 1) {
            int reverse = hits.get(1).leastDistance(first, last + 1);
            boolean bothCount = query.result() == ResultKind.NEAREST
                    ? reverse == distance
                    : Math.max(reverse, distance) < Integer.MAX_VALUE;
            strand = bothCount ? Strand.BOTH : distance < reverse ? Strand.FORWARD : Strand.REVERSE;
            distance = Math.min(distance, reverse);
        }
        return new Match(
                offset + first,
                offset + last + length,
                distance,
                strand,
                first == last ? 1 : starts.count(first, last + 1));
    }
}
