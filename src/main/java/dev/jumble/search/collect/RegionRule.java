package dev.jumble.search.collect;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Gauges;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.query.Match;
import dev.jumble.query.Merge;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Merge} in the terms of one text. Threads may share one. */
public final class RegionRule {
    private final Text text;
    private final Merge merge;
    private volatile Deadline deadline = Deadline.never();
    private final Meter gauging = new Meter(spent -> deadline.check());
    private final Map<Segment, Gauges> gauges = new HashMap<>();
    private final Allowance memory;
    private final BitSet kept = new BitSet();

    public RegionRule(Text text, Merge merge, Allowance memory) {
        this.text = text;
        this.merge = merge;
        this.memory = memory;
        text.vocabulary().codes(merge.trim()).forEach(kept::set);
    }

    /** The same rule, with the deadline of the page at hand. */
    public RegionRule until(Deadline end) {
        deadline = end;
        return this;
    }

    /** Whether a match that starts here, or in any case no sooner, may join a region. */
    boolean reaches(Match region, long start) {
        return start < region.end()
                || (start - region.end() <= merge.gap()
                        && start < text.records().offset(text.records().at(region.start()) + 1));
    }

    /** What is left of a complete region, or null if it is dropped. */
    @Nullable
    Match finish(Match region) {
        Match trimmed = merge.trim().isEmpty() ? region : trim(region);
        return trimmed.end() - trimmed.start() < Math.max(1, merge.minLength())
                        || (merge.having() != null && !meets(merge.having(), trimmed))
                ? null
                : trimmed;
    }

    private synchronized boolean meets(Condition condition, Match region) {
        Segment segment = text.segmentAt(region.start());
        return gauges.computeIfAbsent(segment, unused -> new Gauges(segment, text.vocabulary(), gauging, memory))
                .holds(condition, (int) (region.start() - segment.offset()), (int) (region.end() - segment.offset()));
    }

    private Match trim(Match region) {
        Segment segment = text.segmentAt(region.start());
        Meter meter = deadline.meter();
        int from = (int) (region.start() - segment.offset());
        int to = (int) (region.end() - segment.offset());
        for (; from < to && !kept.get(segment.symbols().get(from)); from++) {
            meter.spend(1);
        }
        for (; from < to && !kept.get(segment.symbols().get(to - 1)); to--) {
            meter.spend(1);
        }
        return new Match(
                segment.offset() + from,
                segment.offset() + to,
                region.distance(),
                region.strand(),
                region.windows(),
                region.start());
    }
}
