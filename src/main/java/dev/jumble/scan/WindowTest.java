package dev.jumble.scan;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import java.util.function.IntPredicate;

/** The exact test of single windows. Over ascending starts it takes time linear in the span, however many are tested. */
public interface WindowTest {
    int NO_MATCH = -1;

    /** The distance of the window that starts here if it matches, and otherwise NO_MATCH. */
    int distanceAt(int start);

    /** This test, tried only on windows that pass a cheaper one. */
    default WindowTest after(IntPredicate filter) {
        return start -> filter.test(start) ? distanceAt(start) : NO_MATCH;
    }

    /** Tests every window of a length. */
    default Matcher everywhere(int length) {
        return (from, to, hits) -> {
            for (int start = from; start < to; start++) {
                int distance = distanceAt(start);
                if (distance != NO_MATCH) {
                    hits.add(start, start + length, distance);
                }
            }
        };
    }

    /** Tests the windows of a length that start where a faster matcher finds candidates. */
    default Matcher among(Matcher candidates, int length) {
        Hits found = new Hits();
        return (from, to, hits) -> {
            found.clear();
            candidates.find(from, to, found);
            for (int hit = 0; hit < found.size(); hit++) {
                int start = found.start(hit);
                int distance = distanceAt(start);
                if (distance != NO_MATCH) {
                    hits.add(start, start + length, distance);
                }
            }
        };
    }
}
