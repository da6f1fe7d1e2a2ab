package dev.jumble.scan.factors;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;

/**
 * Takes the starts in blocks, and looks at the <em>span</em> of factors that holds all windows of a block. What the span lacks of the
 * pattern's factors, each of those windows lacks too, and so has as many in excess. It slides only where the span lacks few enough.
 */
abstract class SpanMatcher implements Matcher {
    final ExcessSlide slide;
    final int block;
    final int blocksInSpan;

    /** How many more factors a span has than a window. */
    final int spare;

    private final int maxExcess;

    /** The number of blocks whose span lies within the segment. */
    private final int spans;

    /** For the blocks from {@link #first} to just before {@link #end}. */
    private final int[] lacking;

    private int first;
    private int end;

    /** @param factors those of the whole segment */
    SpanMatcher(ExcessSlide slide, int factors, int block, int atOnce, int maxExcess) {
        this.slide = slide;
        this.block = block;
        this.maxExcess = maxExcess;
        spare = block - 1 + waste(slide.factors, block);
        blocksInSpan = (slide.factors + spare) / block;
        spans = factors / block - blocksInSpan + 1;
        lacking = new int[atOnce];
    }

    /** A span has whole blocks, and so up to a block's factors that it does not need. */
    static int waste(int factors, int block) {
        return Math.floorMod(1 - factors, block);
    }

    /** Writes for so many spans how many factors each lacks, or fewer. */
    abstract void bound(int firstSpan, int count, int[] lacking);

    @Override
    public final void find(int from, int to, Hits hits) {
        int allowed = Math.min(maxExcess, hits.maxDistance() / 2);
        int last = Math.min(spans, (to - 1) / block + 1);
        int span = from / block;
        while (span < last) {
            if (span < first || span >= end) {
                // Beginning costs a span's length, so a short range takes in some of the next.
                int count = Math.min(Math.min(lacking.length, spans - span), Math.max(last - span, blocksInSpan));
                bound(span, count, lacking);
                first = span;
                end = span + count;
            }
            int stop = Math.min(last, end);
            int near = first + nextNear(span - first, stop - first, allowed);
            span = near;
            while (span < stop && lacking[span - first] <= allowed) {
                span++;
            }
            slide.find(Math.max(from, near * block), Math.min(to, span * block), allowed, hits);
        }
        slide.find(Math.max(from, span * block), to, allowed, hits);
    }

    private int nextNear(int from, int to, int allowed) {
        for (int i = from; i < to; i++) {
            if (lacking[i] <= allowed) {
                return i;
            }
        }
        return to;
    }
}
