package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Extent;
import dev.jumble.query.Hits;
import dev.jumble.query.Match;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.Spans;
import dev.jumble.query.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Matches of any length, as runs of ends. */
final class SpanBlock extends SweptBlock {
    /** Both strands' runs in order, cut so that each is of one strand or wholly of both. */
    private final Spans spans;

    private final List<Strand> strands = new ArrayList<>();
    private int record;

    SpanBlock(Query query, Plan plan, Allowance memory) {
        super(query, plan.engines().size(), memory);
        spans = new Spans(memory);
    }

    @Override
    void join(int first, int last) {
        spans.clear();
        strands.clear();
        record = records.at(first);
        Run forward = new Run(hits.get(0).spans());
        if (hits.size() == 1) {
            while (forward.start != Hits.NONE) {
                take(forward, forward.lastEnd, query.strand());
            }
            return;
        }
        Run reverse = new Run(hits.get(1).spans());
        while (forward.start != Hits.NONE || reverse.start != Hits.NONE) {
            if (forward.start == reverse.start && forward.firstEnd == reverse.firstEnd) {
                int shared = Math.min(forward.lastEnd, reverse.lastEnd);
                reverse.dropTo(shared);
                take(forward, shared, Strand.BOTH);
            } else if (forward.precedes(reverse)) {
                take(forward, forward.lastEndBefore(reverse), Strand.FORWARD);
            } else {
                take(reverse, reverse.lastEndBefore(forward), Strand.REVERSE);
            }
        }
    }

    private void take(Run run, int lastEnd, Strand strand) {
        record = records.at(run.start, record);
        int own = ownLength(record);
        int first = query.reading().extent() == Extent.WHOLE
                ? Math.max(run.firstEnd, firstStart(record) + own)
                : run.firstEnd;
        int last = (int) Math.min(Math.min(lastEnd, end(record)), (long) run.start + own);
        if (first <= last && run.start >= firstStart(record) && run.start < startsEnd(record, first - run.start)) {
            spans.addApart(run.start, first, last);
            strands.add(strand);
        }
        run.dropTo(lastEnd);
    }

    /** What is left of one strand's current run. */
    private static final class Run {
        private final Spans of;
        private int entry;
        int start;
        int firstEnd;
        int lastEnd;

        Run(Spans of) {
            this.of = of;
            dropTo(0);
        }

        boolean precedes(Run other) {
            return start < other.start || (start == other.start && firstEnd < other.firstEnd);
        }

        int lastEndBefore(Run other) {
            return start == other.start ? Math.min(lastEnd, other.firstEnd - 1) : lastEnd;
        }

        void dropTo(int end) {
            if (end < lastEnd) {
                firstEnd = end + 1;
            } else if (entry == of.size()) {
                start = Hits.NONE;
            } else {
                start = of.start(entry);
                firstEnd = of.firstEnd(entry);
                lastEnd = of.lastEnd(entry++);
            }
        }
    }

    private int entryFrom(long start) {
        find(true);
        return spans.entryFrom(within(start));
    }

    @Override
    public long count(long from, long to) {
        long count = 0;
        for (int entry = entryFrom(from), end = entryFrom(to); entry < end; entry++) {
            count += spans.lastEnd(entry) - spans.firstEnd(entry) + 1;
        }
        return count;
    }

    @Override
    public long nextStart(long from) {
        int entry = entryFrom(from);
        return entry < entryFrom(to()) ? offset + spans.start(entry) : NONE;
    }

    @Override
    public void forEach(long start, long end, Predicate<Match> reader) {
        for (int entry = entryFrom(start), last = entryFrom(to()); entry < last; entry++) {
            long from = offset + spans.start(entry);
            for (long to = Math.max(offset + spans.firstEnd(entry), from == start ? end : 0);
                    to <= offset + spans.lastEnd(entry);
                    to++) {
                if (!reader.test(new Match(from, to, 0, strands.get(entry), 1))) {
                    return;
                }
            }
        }
    }

    @Override
    public void forEachJoined(Consumer<Match> reader) {
        for (int entry = entryFrom(from()), last = entryFrom(to()); entry < last; entry++) {
            reader.accept(new Match(
                    offset + spans.start(entry),
                    offset + spans.lastEnd(entry),
                    0,
                    strands.get(entry),
                    spans.lastEnd(entry) - spans.firstEnd(entry) + 1L));
        }
    }
}
