package dev.jumble.search;

import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Query;
import dev.jumble.query.Strand;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * One thread's walk over a query's region. It feeds the engines blocks of starts, drops windows that leave their record
 * or the region, and joins the two strands.
 */
final class Sweep {
    /** Blocks double from the first size to the last, so that a search for a few matches stops soon after it has them. */
    private static final int FIRST_BLOCK = 1 << 8;

    private static final int LARGEST_BLOCK = 1 << 15;

    private final Text text;
    private final Records records;
    private final Region region;
    private final int length;
    private final Plan.Scan plan;
    private final Meter meter;
    private final Hits forwardHits = new Hits();
    private final Hits reverseHits = new Hits();

    private @Nullable Segment segment;
    private @Nullable Matcher forward;
    private @Nullable Matcher reverse;

    /** The end of the record that held the last match, within the region. */
    private long bound;

    private int record;
    private int block = FIRST_BLOCK;

    Sweep(Text text, Query query, Plan.Scan plan, Meter meter) {
        this.text = text;
        this.plan = plan;
        this.meter = meter;
        records = text.records();
        region = query.region();
        length = query.target().length();
    }

    /** Gives the sink the matches that start in a range, and returns whether it wants more. */
    boolean visit(long from, long to, MatchSink sink) {

        bound = 0;
        for (long at = from; at < to; ) {
            Segment holder = text.segmentAt(at);
            long segmentEnd = holder.offset() + holder.length();
            long last = Math.min(to, Math.min(segmentEnd, region.to()) - length + 1);
            for (; at < last; block = Math.min(LARGEST_BLOCK, 2 * block)) {
                enter(holder);
                int start = (int) (at - holder.offset());
                at = holder.offset() + Math.min(firstCandidate(forward, start), firstCandidate(reverse, start));
                if (at >= last) {
                    break;
                }
                long next = Math.min(last, at + block);
                find(forward, forwardHits, at - holder.offset(), next - holder.offset());
                find(reverse, reverseHits, at - holder.offset(), next - holder.offset());
                if (!emit(holder.offset(), sink)) {
                    return false;
                }
                meter.spend(next - at);
                at = next;
            }
            at = segmentEnd;
        }
        return true;
    }

    /** The number of matches that start in a range. */
    long count(long from, long to) {
        if (from >= to) {
            return 0;
        }
        Segment holder = text.segmentAt(from);
        long segmentEnd = holder.offset() + holder.length();
        if (to > segmentEnd) {
            return count(from, segmentEnd) + count(segmentEnd, to);
        }
        if (length > Math.min(segmentEnd, region.to()) - from) {
            return 0;
        }
        enter(holder);
        if ((forward == null || reverse == null)
                && (forward != null ? forward : reverse) instanceof Matcher.Counting counting) {
            return countByRecord(counting, holder.offset(), from, to);
        }
        Tally tally = new Tally(null, null);
        block = LARGEST_BLOCK;
        visit(from, to, tally);
        return tally.count();
    }

    private long countByRecord(Matcher.Counting counting, long offset, long from, long to) {
        long count = 0;
        for (int next = records.at(from); from < to; next++) {
            long recordEnd = records.offset(next + 1);
            long last = Math.min(to, Math.min(recordEnd, region.to()) - length + 1);
            for (long at = from; at < last; at += LARGEST_BLOCK) {
                long end = Math.min(last, at + LARGEST_BLOCK);
                count += counting.count((int) (at - offset), (int) (end - offset));
                meter.spend(end - at);
            }
            from = recordEnd;
        }
        return count;
    }

    private void enter(Segment next) {
        if (!next.equals(segment)) {
            segment = next;
            forward = plan.forward() == null ? null : plan.forward().matcher(next, meter);
            reverse = plan.reverse() == null ? null : plan.reverse().matcher(next, meter);
        }
    }

    private static int firstCandidate(@Nullable Matcher matcher, int from) {
        return matcher == null ? Integer.MAX_VALUE : matcher.firstCandidate(from);
    }

    private static void find(@Nullable Matcher matcher, Hits hits, long from, long to) {
        hits.clear();
        if (matcher != null) {
            matcher.find((int) from, (int) to, hits);
        }
    }

    /** Merges the two strands' hits by start. */
    private boolean emit(long offset, MatchSink sink) {
        boolean more = true;
        for (int f = 0, r = 0; more && (f < forwardHits.size() || r < reverseHits.size()); ) {
            int forwardStart = f < forwardHits.size() ? forwardHits.start(f) : Integer.MAX_VALUE;
            int reverseStart = r < reverseHits.size() ? reverseHits.start(r) : Integer.MAX_VALUE;
            if (forwardStart < reverseStart) {
                more = emitEnds(forwardHits, f++, 0, Integer.MAX_VALUE, Strand.FORWARD, offset, sink);
            } else if (reverseStart < forwardStart) {
                more = emitEnds(reverseHits, r++, 0, Integer.MAX_VALUE, Strand.REVERSE, offset, sink);
            } else {
                more = emitBoth(f++, r++, offset, sink);
            }
        }
        return more;
    }

    /** One start on both strands: the ends that only one has below the shared ones, the shared ones, and those above. */
    private boolean emitBoth(int f, int r, long offset, MatchSink sink) {
        int low = Math.max(forwardHits.firstEnd(f), reverseHits.firstEnd(r));
        int high = Math.min(forwardHits.lastEnd(f), reverseHits.lastEnd(r));
        int above = Math.max(low, high + 1);
        int distance = Math.min(forwardHits.distance(f), reverseHits.distance(r));
        return emitEnds(forwardHits, f, 0, low - 1, Strand.FORWARD, offset, sink)
                && emitEnds(reverseHits, r, 0, low - 1, Strand.REVERSE, offset, sink)
                && emitWithinBounds(
                        offset + forwardHits.start(f), offset + low, offset + high, distance, Strand.BOTH, sink)
                && emitEnds(forwardHits, f, above, Integer.MAX_VALUE, Strand.FORWARD, offset, sink)
                && emitEnds(reverseHits, r, above, Integer.MAX_VALUE, Strand.REVERSE, offset, sink);
    }

    private boolean emitEnds(Hits hits, int hit, int low, int high, Strand strand, long offset, MatchSink sink) {
        return emitWithinBounds(
                offset + hits.start(hit),
                offset + Math.max(low, hits.firstEnd(hit)),
                offset + Math.min(high, hits.lastEnd(hit)),
                hits.distance(hit),
                strand,
                sink);
    }

    private boolean emitWithinBounds(
            long start, long firstEnd, long lastEnd, int distance, Strand strand, MatchSink sink) {
        if (start >= bound) {
            // Dense matches step to the next record, and sparse ones search for theirs.
            boolean inNext = bound > 0 && records.offset(record + 2) > start;
            record = inNext ? record + 1 : records.at(start);
            bound = Math.min(region.to(), records.offset(record + 1));
        }
        long last = Math.min(lastEnd, bound);
        return firstEnd > last || sink.accept(start, firstEnd, last, distance, strand, 1);
    }
}
