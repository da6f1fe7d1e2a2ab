package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.NeverInlined;
import dev.jumble.query.Engine;
import dev.jumble.query.Extent;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Query;
import dev.jumble.search.collect.Block;
import dev.jumble.text.DerivedChunk;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block that the matchers of one or two strands fill when it is first asked. It drops windows that leave their record or the region. */
abstract sealed class SweptBlock implements Block permits StartBlock, SpanBlock {
    final Query query;

    final List<Matcher> matchers = new ArrayList<>(2);
    final List<Hits> hits = new ArrayList<>(2);

    /** Set by {@link #enter}. */
    @SuppressWarnings("NullAway.Init")
    SegmentRecords records;

    long offset;
    private int regionEnd;

    /** Null on a stored segment. */
    private @Nullable DerivedChunk chunk;

    /** Whether the chunk's first piece cannot be the whole record that is wanted. */
    private boolean lacksStart;

    private int from;
    private int to;
    private int maxDistance;

    /** The starts that the hits were found for, and whether with their distances. */
    private int foundFrom;

    private int foundTo;
    private boolean foundDistances;

    private final Runnable finding = this::findOnStrands;

    SweptBlock(Query query, int strands, Allowance memory) {

        this.query = query;
        for (int strand = 0; strand < strands; strand++) {
            hits.add(new Hits(memory));
        }
    }

    final void enter(Segment segment, List<Engine> engines, Meter meter, Allowance memory) {
        enter(Collections.nCopies(engines.size(), segment), engines, meter, memory);
    }

    /** Windows that end later are dropped. */
    final void endBy(int end) {
        foundTo = end == regionEnd ? foundTo : 0;
        regionEnd = end;
    }

    /** Its positions are then the chunk's own, and its records the chunk's pieces. */
    final void enter(DerivedChunk derived, List<Engine> engines, Meter meter, Allowance memory) {
        enter(derived.segments(), engines, meter, memory);

        chunk = derived;
        lacksStart = query.reading().extent() == Extent.WHOLE && derived.continuesRecord(memory);
    }

    private void enter(List<Segment> strands, List<Engine> engines, Meter meter, Allowance memory) {
        records = strands.get(0).records();
        offset = strands.get(0).offset();
        foundTo = 0;
        matchers.clear();
        for (int strand = 0; strand < engines.size(); strand++) {
            matchers.add(engines.get(strand).matcher(strands.get(strand), meter, memory));
        }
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
            foundDistances = withDistances;
            foundTo = 0;
            NeverInlined.run(finding);
            foundFrom = from;
            foundTo = to;
        }
    }

    private void findOnStrands() {
        for (int strand = 0; strand < matchers.size(); strand++) {
            hits.get(strand).reset(from, to, maxDistance, foundDistances);
            matchers.get(strand).find(from, to, hits.get(strand));
        }
        join(from, to);
    }

    /** Brings the strands' fresh hits together, and keeps them within {@link #end}. */
    abstract void join(int first, int last);

    /** Where a record ends, or the region if that is sooner. */
    final int end(int record) {
        return Math.min(regionEnd, records.start(record + 1));
    }

    /** The first start of a record's windows. */
    final int firstStart(int record) {
        return chunk == null ? records.start(record) : chunk.firstStart(record);
    }

    /** The length of a record, as far as a window can tell. None is longer. */
    final int ownLength(int record) {
        return chunk == null ? records.length(record) : chunk.ownLength(record);
    }

    /** One past the last start at which a record has a window of a length. */
    final int startsEnd(int record, int length) {
        int own = ownLength(record);
        int starts = switch (query.reading().extent()) {
            case ANY, CIRCULAR -> length > own ? 0 : chunk == null ? own : chunk.starts(record);
            case WHOLE -> length == own && !(lacksStart && record == 0) ? 1 : 0;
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
