package dev.jumble.scan.factors;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.Cleared;

/**
 * Jumps over the windows in which {@link ForeignFactors} alone are excess enough. Where they are not it slides, for longer the more often
 * that has happened of late.
 */
final class JumpingMatcher implements Matcher {
    private static final int LONGEST_SLIDE = 1 << 15;

    /** A shorter jump takes longer than sliding as far. */
    private static final int SHORTEST_JUMP = 64;

    private final ExcessSlide slide;
    private final ForeignFactors foreign;
    private final int maxExcess;
    private int slideFrom;
    private int slideTo;
    private int slideLength;

    /** It holds while no more excess than this is allowed. */
    private final Cleared cleared = new Cleared();

    private int clearedFor;

    JumpingMatcher(ExcessSlide slide, ForeignFactors foreign, int maxExcess) {
        this.slide = slide;
        this.foreign = foreign;
        this.maxExcess = maxExcess;
    }

    @Override
    public void find(int from, int to, Hits hits) {
        int allowed = Math.min(maxExcess, hits.maxDistance() / 2);
        for (int start = allowed <= clearedFor ? cleared.after(from) : from; start < to; ) {
            if (start >= slideFrom && start < slideTo) {
                slide.find(start, Math.min(to, slideTo), allowed, hits);
                start = slideTo;
                continue;
            }
            int next = foreign.pass(start, to, allowed, slide.meter);
            boolean paid = next - start >= 2L * Math.max(SHORTEST_JUMP, slide.factors) || next >= to;
            slideLength = paid ? slideLength / 4 : Math.min(LONGEST_SLIDE, 2 * slideLength + SHORTEST_JUMP);
            if (next < to) {
                slideFrom = next;
                slideTo = (int) Math.min(Integer.MAX_VALUE, (long) next + slide.factors / 2 + slideLength + 1);
            }
            clearedFor = allowed;
            start = cleared.pass(start, next);
        }
    }

    @Override
    public int firstCandidate(int from) {
        return clearedFor == maxExcess ? cleared.after(from) : from;
    }
}
