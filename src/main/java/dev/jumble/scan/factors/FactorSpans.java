package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.scan.simd.FactorTally;

/** The spans of long windows, from a {@link FactorTally}. */
final class FactorSpans extends SpanMatcher {
    /** Comparing two tables must cost less than sliding through a block. */
    private static final int ENTRIES_PER_START = 8;

    private static final int SHORTEST_BLOCK = 32;

    private final CountKernel kernel;
    private final FactorCodes codes;
    private final FactorTally tally;
    private final long[] groups;

    /** The first block that the tally has not counted. */
    private int counted;

    FactorSpans(
            ExcessSlide slide, FactorCodes codes, int factors, int maxExcess, CountKernel kernel, Allowance memory) {
        super(slide, factors, blockFor(slide), atOnce(blockFor(slide)), maxExcess);
        this.kernel = kernel;
        this.codes = codes;
        tally = new FactorTally(slide.pattern, slide.bits, block / FactorCodes.GROUP, blocksInSpan, memory::ints);
        groups = memory.longs(atOnce(block) * block / FactorCodes.GROUP);
    }

    private static int atOnce(int block) {
        return Math.max(1, FactorCodes.STRETCH / block);
    }

    /**
     * By chance alone, a window's excess is about the root of its length times the table's, and varies as the root of its length. Of
     * the blocks that are short beside both, it takes the one that wastes least.
     */
    private static int blockFor(ExcessSlide slide) {
        int factors = slide.factors;
        double most = Math.min(variation(factors), Math.sqrt((double) factors * slide.pattern.length) / 5);
        int groups = (int) Math.max(SHORTEST_BLOCK, most) / FactorCodes.GROUP;
        int best = FactorCodes.GROUP * groups;
        for (int size = best; size >= 6 * groups; size -= FactorCodes.GROUP) {
            best = waste(factors, size) < waste(factors, best) ? size : best;
        }
        return best;
    }

    private static double variation(int factors) {
        return 3 * Math.sqrt(factors);
    }

    static boolean suits(int factors, int entries) {
        return variation(factors) >= Math.max(SHORTEST_BLOCK, entries / ENTRIES_PER_START);
    }

    /** A span's distance from the pattern is its spare factors, and twice those that it lacks. */
    @Override
    void bound(int firstSpan, int count, int[] lacking) {
        int lastBlock = firstSpan + blocksInSpan - 1;
        if (firstSpan > counted || lastBlock < counted) {
            tally.clear();
            counted = firstSpan;
        }
        while (counted < lastBlock) {
            count(Math.min(lacking.length, lastBlock - counted), lacking);
        }
        count(count, lacking);
        for (int i = 0; i < count; i++) {
            lacking[i] = (lacking[i] - spare) >> 1;
        }
    }

    private void count(int blocks, int[] distances) {
        for (int done = 0; done < blocks * block; done += FactorCodes.STRETCH) {
            int size = Math.min(FactorCodes.STRETCH, blocks * block - done);
            codes.read(counted * block + done, size, slide.numbered);
            for (int group = 0; group < size / FactorCodes.GROUP; group++) {
                groups[done / FactorCodes.GROUP + group] = codes.group(group);
            }
            slide.meter.spend(size / 2);
        }
        kernel.distances(tally, groups, blocks, distances);
        counted += blocks;
    }
}
