package dev.jumble.search;

import dev.jumble.limits.Allowance;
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
    private final int length;

    /** The starts of either strand. With one strand, these are its own hits. */
    private final Hits starts;

    private final boolean countsAdd;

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
        if (!isFound() && countsAdd && !hasDistanceBound()) {
            long count = 0;
            int counted = 0;
            while (counted < matchers.size() && matchers.get(counted) instanceof Matcher.Counting counting) {
                count += countByRecord(counting, within(from), within(to));
                counted++;
            }
            if (counted == matchers.size()) {
                return count;
            }
        }
        find(false);
        return starts.count(within(from), within(to));
    }

    private long countByRecord(Matcher.Counting matcher, int from, int to) {
        long count = 0;
        for (int record = records.at(from); from < to; from = records.start(++record)) {
            int first = Math.max(from, firstStart(record));
            int last = Math.min(to, startsEnd(record, length));
            count += first < last ? matcher.count(first, last) : 0;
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
