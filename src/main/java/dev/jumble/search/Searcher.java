package dev.jumble.search;

import dev.jumble.index.JumbledIndex;
import dev.jumble.limits.Allowance;
import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Query;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.scan.simd.Kernel;
import java.util.List;

/** Answers queries. It holds no state, and reads only immutable texts and indexes. */
public final class Searcher {
    private final Kernel kernel;

    public Searcher(Kernel kernel) {
        this.kernel = kernel;
    }

    public Answer search(IndexedText indexed, Query query, Paging paging, SearchThreads.Seat seat, Allowance memory) {
        return begin(indexed, query, paging, seat, memory).finish();
    }

    /** Plans a search, and reads nothing of the text yet. */
    public Search begin(IndexedText indexed, Query query, Paging paging, SearchThreads.Seat seat, Allowance memory) {
        Plan plan = new Planner(indexed, query, kernel, memory, seat.meter()).plan();
        return plan instanceof Plan.Scan scan
                ? new ScanRun(indexed.text(), query, scan, paging, seat)
                : () -> lookUp(indexed, query, plan, seat);
    }

    private static Answer lookUp(IndexedText indexed, Query query, Plan plan, SearchThreads.Seat seat) {
        Target.Abelian target = (Target.Abelian) query.target();
        ParikhVector forward = query.strand() == Strand.REVERSE ? null : target.vector();
        ParikhVector reverse = query.strand() == Strand.FORWARD
                ? null
                : target.reverseComplement(indexed.text().alphabet()).vector();
        if (plan instanceof Plan.Exists exists) {
            boolean found = (forward != null && exists.index().occurs(forward))
                    || (reverse != null && exists.index().occurs(reverse));
            return new Answer(found ? 1 : 0, List.of(), null, null, EngineName.BINARY_INDEX);
        }
        JumbledIndex index = ((Plan.Leftmost) plan).index();
        int plus = forward == null ? JumbledIndex.NOWHERE : index.leftmost(forward, seat.meter());
        int minus = reverse == null ? JumbledIndex.NOWHERE : index.leftmost(reverse, seat.meter());
        long start = Math.min(plus, minus);
        Strand strand = plus == minus ? Strand.BOTH : plus < minus ? Strand.FORWARD : Strand.REVERSE;
        List<Match> matches = start == JumbledIndex.NOWHERE
                ? List.of()
                : List.of(new Match(start, start + target.length(), 0, strand, 1));
        return new Answer(matches.size(), matches, null, null, EngineName.JUMBLED_INDEX);
    }
}
