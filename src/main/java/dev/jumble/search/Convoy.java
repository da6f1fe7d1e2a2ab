package dev.jumble.search;

import dev.jumble.text.Text;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Takes several scans through one text side by side, a cache-sized stretch at a time, so that the text comes from memory once
 * for all of them. Each scan still tests every window itself.
 */
public final class Convoy {
    /** The sums of so many symbols take 128 kB, and fit any second-level cache. */
    static final int STRETCH = 1 << 16;

    /** A shorter region stays in the cache by itself. */
    static final int SHORTEST_REGION = 4 * STRETCH;

    /** Scans for longer targets, or with longer pages, hold too much memory to wait side by side. */
    static final int LARGEST_MEMBER = 1 << 12;

    private Convoy() {}

    /** Leaves each scan, given as its {@link Search#advanceTo}, with nothing more to read. */
    public static void drive(Text text, List<? extends LongConsumer> scans) {
        for (long reached = 0; scans.size() > 1 && reached < text.length(); ) {
            reached += STRETCH;
            for (LongConsumer scan : scans) {
                scan.accept(reached);
            }
        }
    }
}
