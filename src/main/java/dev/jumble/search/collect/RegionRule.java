package dev.jumble.search.collect;

import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.query.Match;
import dev.jumble.query.Merge;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A {@link Merge} in the terms of one text. Threads may share one. */
public final class RegionRule {
    private final Text text;
    private final Merge merge;
    private final Deadline deadline;
    private final BitSet kept = new BitSet();

    public RegionRule(Text text, Merge merge, Deadline deadline) {
        this.text = text;
        this.merge = merge;
        this.deadline = deadline;
        text.vocabulary().codes(merge.trim()).forEach(kept::set);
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
        return trimmed.end() - trimmed.start() < Math.max(1, merge.minLength()) ? null : trimmed;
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
