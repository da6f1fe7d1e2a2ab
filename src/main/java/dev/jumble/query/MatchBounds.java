package dev.jumble.query;

import dev.jumble.text.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What an index knows of a query's matches before the text is read.
 *
 * @param least there are at least so many
 * @param most and at most so many
 * @param starts stretches outside which no match starts: ascending, and apart
 */
public record MatchBounds(long least, long most, List<Region> starts) {
    public static final MatchBounds NO_MATCH = new MatchBounds(0, 0, List.of());

    /** All that is known without an index. */
    public static MatchBounds anywhereIn(Region region) {
        return new MatchBounds(0, Long.MAX_VALUE, List.of(region));
    }

    public boolean knowsCount() {
        return least == most;
    }

    /** The matches of both, which must have no window in common. */
    public MatchBounds plus(MatchBounds other) {
        if (most == 0 || other.most == 0) {
            return most == 0 ? other : this;
        }
        List<Region> sorted = new ArrayList<>(starts);
        sorted.addAll(other.starts);
        sorted.sort(Comparator.comparingLong(Region::from));
        List<Region> joined = new ArrayList<>();
        for (Region next : sorted) {
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).to() >= next.from()) {
                joined.set(
                        last,
                        new Region(
                                joined.get(last).from(),
                                Math.max(joined.get(last).to(), next.to())));
            } else {
                joined.add(next);
            }
        }
        return new MatchBounds(least + other.least, most + Math.min(other.most, Long.MAX_VALUE - most), joined);
    }
}
