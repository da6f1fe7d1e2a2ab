package dev.jumble.search;

import dev.jumble.query.Hits;
import dev.jumble.text.Text;
import java.util.List;

/**
 * Takes several scans through one text side by side, a cache-sized stretch at a time, so that the text comes from memory once
 * for all of them. Each scan still tests every window itself.
 */
public final class Convoy {
    /** The sums of so many symbols fit the second-level cache. A packed text's are made once for all the scans. */
    static final int STRETCH = Hits.MOST_STARTS;

    /** A shorter region stays in the cache by itself. */
    static final int SHORTEST_REGION = 1 << 18;

    /** Scans for longer targets, or with longer pages, hold too much memory to wait side by side. */
    static final int LONGEST_TARGET = 1 << 12;

    static final int LONGEST_PAGE = 1 << 10;

    private Convoy() {}

    /** Leaves each scan with nothing more to read, and returns the nanoseconds that each took. */
    public static long[] drive(Text text, List<Run<?>> scans) {
        long[] nanos = new long[scans.size()];
        long clock = System.nanoTime();
        for (long reached = 0; scans.size() > 1 && reached < text.length(); ) {
            reached += STRETCH;
            for (int i = 0; i < nanos.length; i++) {
                scans.get(i).advanceTo(reached);
                long began = clock;
                clock = System.nanoTime();
                nanos[i] += clock - began;
            }
        }
        return nanos;
    }
}
