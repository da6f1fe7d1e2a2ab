package dev.jumble.index.jumbled;

import dev.jumble.query.MatchBounds;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import java.util.List;

/** What a lookup learns of one vector in one segment. */
final class VectorOccurrences {
    private int first = Integer.MAX_VALUE;
    private int last;
    private long count;
    private boolean counted = true;

    /** @param lastAtMost no earlier than the last of these occurrences */
    void add(int firstOfThese, int lastAtMost, int howMany) {
        first = Math.min(first, firstOfThese);
        last = Math.max(last, lastAtMost);
        count += howMany;
    }

    /** For one occurrence and any number after it. */
    void addUncounted(int firstOfThese) {
        add(firstOfThese, Integer.MAX_VALUE, 1);
        counted = false;
    }

    MatchBounds in(Segment segment) {
        long end = Math.min(segment.length(), last + 1L);
        return count == 0
                ? MatchBounds.NO_MATCH
                : new MatchBounds(
                        count,
                        counted ? count : Long.MAX_VALUE,
                        List.of(new Region(segment.offset() + first, segment.offset() + end)));
    }
}
