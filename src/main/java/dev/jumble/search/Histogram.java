package dev.jumble.search;

import dev.jumble.text.Region;

/** How many matches start in each of the equal stretches of a region. The last stretch may be shorter. */
public final class Histogram {
    private final Region region;
    private final long binWidth;
    private final long[] counts;
    private final long[] firstStarts;

    Histogram(Region region, int bins) {
        this.region = region;
        binWidth = Math.max(1, (region.length() + bins - 1) / bins);
        counts = new long[(int) ((region.length() + binWidth - 1) / binWidth)];
        firstStarts = new long[counts.length];
    }

    /** Takes starts in ascending order. */
    void add(long start, long matches) {
        int bin = (int) ((start - region.from()) / binWidth);
        if (counts[bin] == 0) {
            firstStarts[bin] = start;
        }
        counts[bin] += matches;
    }

    /** Where the first match of a bin that has any starts. */
    public long firstStart(int bin) {
        return firstStarts[bin];
    }

    public int bins() {
        return counts.length;
    }

    public Region bin(int bin) {
        long from = region.from() + bin * binWidth;
        return new Region(from, Math.min(region.to(), from + binWidth));
    }

    public long count(int bin) {
        return counts[bin];
    }
}
