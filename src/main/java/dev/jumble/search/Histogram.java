package dev.jumble.search;

import dev.jumble.text.Region;

/** How many matches start in each of the equal stretches of a region. The last stretch may be shorter. */
public final class Histogram {
    private final Region region;
    private final long binWidth;
    private final long[] counts;

    Histogram(Region region, int bins) {
        this.region = region;
        binWidth = Math.max(1, (region.length() + bins - 1) / bins);
        counts = new long[(int) ((region.length() + binWidth - 1) / binWidth)];
    }

    void add(long start, long matches) {
        counts[(int) ((start - region.from()) / binWidth)] += matches;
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
