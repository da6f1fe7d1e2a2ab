package dev.jumble.search;

import dev.jumble.query.Strand;
import org.jspecify.annotations.Nullable;

/** Counts all matches, and on the way fills a page and a histogram if it is given them. */
final class Tally implements MatchSink {
    private final @Nullable Page page;
    private final @Nullable Histogram histogram;
    private long count;

    Tally(@Nullable Page page, @Nullable Histogram histogram) {
        this.page = page;
        this.histogram = histogram;
    }

    @Override
    public boolean accept(long start, long firstEnd, long lastEnd, int distance, Strand strand, long windows) {
        count += lastEnd - firstEnd + 1;
        if (page != null) {
            page.accept(start, firstEnd, lastEnd, distance, strand, windows);
        }
        if (histogram != null) {
            histogram.add(start, lastEnd - firstEnd + 1);
        }
        return true;
    }

    long count() {
        return count;
    }
}
