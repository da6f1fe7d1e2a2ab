package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Engine;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Query;
import dev.jumble.search.collect.Block;
import dev.jumble.search.collect.SearchSpace;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import java.util.ArrayList;
import java.util.List;

/** A block that the matchers of one or two strands fill when it is first asked. It drops windows that leave their record or the region. */
abstract sealed class SweptBlock implements Block permits StartBlock, SpanBlock {
    final Query query;
    final SearchSpace space;
    final List<Matcher> matchers = new ArrayList<>(2);
    final List<Hits> hits = new ArrayList<>(2);

    /** Set by {@link #enter}. */
    @SuppressWarnings("NullAway.Init")
    SegmentRecords records;

    long offset;
    private int regionEnd;
    private int from;
    private int to;
    private int maxDistance;

    /** The starts that the hits were found for, and whether with their distances. */
    private int foundFrom;

    private int foundTo;
    private boolean foundDistances;

    SweptBlock(Query query, SearchSpace space, int strands, Allowance memory) {
        this.space = space;
        this.query = query;
        for (int strand = 0; strand < strands; strand++) {
            hits.add(new Hits(memory));
        }
    }

    final void enter(Segment segment, List<Engine> engines, Meter meter, Allowance memory) {
        records = segment.records();
        offset = segment.offset();
        regionEnd = (int) Math.min(segment.length(), space.region().to() - offset);
        foundTo = 0;
        matchers.clear();
        engines.forEach(engine -> matchers.add(engine.matcher(segment, meter, memory)));
    }

    /**
     * Moves to the next starts that may match, at most so many and before {@code last}, and returns whether there are any.
     * What a page has left of the hits at hand serves the next page, so that the matchers need not go back.
     */
    final boolean open(int at, int size, int last, int greatestDistance) {
        if (at >= foundFrom && at < foundTo && greatestDistance == maxDistance) {
            from = at;
            to = Math.min(last, foundTo);
            return true;
        }
        foundTo = 0;
        maxDistance = greatestDistance;
        from = Hits.NONE;
        for (Matcher matcher : matchers) {
            from = Math.min(from, matcher.firstCandidate(at));
        }
        to = (int) Math.min(last, (long) from + size);
        return from < last;
    }

    final boolean isFound() {
        return foundTo > 0;
    }

    final boolean hasDistanceBound() {
        return maxDistance < Integer.MAX_VALUE;
    }

    final void find(boolean withDistances) {
        if (!isFound() || (withDistances && !foundDistances)) {
            for (int strand = 0; strand < matchers.size(); strand++) {
                hits.get(strand).reset(from, to, maxDistance, withDistances);
                matchers.get(strand).find(from, to, hits.get(strand));
            }
            join(from, to);
            foundFrom = from;
            foundTo = to;
            foundDistances = withDistances;
        }
    }

    /** Brings the strands' fresh hits together, and keeps them within {@link #end}. */
    abstract void join(int first, int last);

    /** Where a record ends, or the region if that is sooner. */
    final int end(int record) {
        return Math.min(regionEnd, records.start(record + 1));
    }

    /** The first start of a record's windows. */
    final int firstStart(int record) {
        return records.start(record) + space.lead();
    }

    /** The length of a record without what was added to unroll it. No window is longer. */
    final int ownLength(int record) {
        return space.ownLength(records.first() + record);
    }

    /** One past the last start at which a record has a window of a length. */
    final int startsEnd(int record, int length) {
        int starts = switch (space.extent()) {
            case ANY, CIRCULAR -> length <= ownLength(record) ? ownLength(record) : 0;
            case WHOLE -> length == ownLength(record) ? 1 : 0;
        };
        return Math.min(firstStart(record) + starts, end(record) - length + 1);
    }

    /** A position of the whole text as one of the segment, moved into the block. */
    final int within(long position) {
        return (int) Math.max(from, Math.min(to, position - offset));
    }

    @Override
    public final long from() {
        return offset + from;
    }

    @Override
    public final long to() {
        return offset + to;
    }
}
