package dev.jumble.search;

import dev.jumble.query.Strand;

/** Joins matches that overlap into regions. Matches that only touch stay apart, and so do those of two records. */
final class Merger implements MatchSink {
    private final MatchSink regions;
    private long start;
    private long end;
    private int distance;
    private Strand strand = Strand.FORWARD;
    private long windows;

    Merger(MatchSink regions) {
        this.regions = regions;
    }

    @Override
    public boolean accept(long from, long firstEnd, long lastEnd, int itsDistance, Strand itsStrand, long each) {
        if (from >= end) {
            if (!flush()) {
                return false;
            }
            start = from;
            distance = itsDistance;
            strand = itsStrand;
        }
        end = Math.max(end, lastEnd);
        distance = Math.min(distance, itsDistance);
        strand = strand.and(itsStrand);
        windows += (lastEnd - firstEnd + 1) * each;
        return true;
    }

    /** Passes on the open region, if there is one. */
    boolean flush() {
        long joined = windows;
        windows = 0;
        return joined == 0 || regions.accept(start, end, end, distance, strand, joined);
    }
}
