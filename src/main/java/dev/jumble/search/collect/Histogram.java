package dev.jumble.search.collect;

import dev.jumble.text.Region;

/** How many matches start in each of the equal stretches of a region. The last stretch may be shorter. */
public final class Histogram {
    private final Region region;
    private final int asked;
    private final long binWidth;
    private final long[] counts;
    private final long[] firstStarts;

    public Histogram(Region region, int bins) {
        this.region = region;
        asked = bins;
        binWidth = Math.max(1, (region.length() + bins - 1) / bins);
        counts = new long[(int) ((region.length() + binWidth - 1) / binWidth)];
        firstStarts = new long[counts.length];
    }

    /** One with the same bins. */
    Histogram empty() {
        return new Histogram(region, asked);
    }

    /** Takes blocks in order, and returns how many matches this one has. */
    long add(Block block) {
        long total = 0;
        for (long start = block.nextStart(block.from()); start != Block.NONE; ) {
            int bin = (int) ((start - region.from()) / binWidth);
            long count = block.count(start, bin(bin).to());
            add(bin, start, count);
            total += count;
            start = block.nextStart(bin(bin).to());
        }
        return total;
    }

    /** Takes the matches of a later stretch. */
    void add(Histogram later) {
        for (int bin = 0; bin < counts.length; bin++) {
            add(bin, later.firstStarts[bin], later.counts[bin]);
        }
    }

    private void add(int bin, long firstStart, long matches) {
        if (counts[bin] == 0) {
            firstStarts[bin] = firstStart;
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
