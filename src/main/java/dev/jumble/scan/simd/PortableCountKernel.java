package dev.jumble.scan.simd;

import io.swagger.v3.oas.annotations.Operation;

/** The count kernel in plain Java. */
final class PortableCountKernel implements CountKernel {
    static final int ONES = 0x01010101;
    static final int TOPS = 0x80808080;

    /** All bits set if an odd number of some digits is wanted. As a function of a digit's bits, that is the factor of one product. */
    static int parity(int wanted, int digits) {
        return -(Integer.bitCount(wanted & digits) & 1);
    }

    /** How many values a column has for so many runs. */
    static int valuesFor(int runs) {
        return (runs * RUN + GROUP - 1) & -GROUP;
    }

    @Override
    public void select(int[] lows, int[] highs, int firstRun, int wanted, int runs, int[] bits) {
        int always = parity(wanted, 0b0001);
        int ifLow = parity(wanted, 0b0011);
        int ifHigh = parity(wanted, 0b0101);
        int ifBoth = parity(wanted, 0b1111);
        for (int run = 0; run < runs; run++) {
            int low = lows[firstRun + run];
            bits[run] = always ^ (low & ifLow) ^ (highs[firstRun + run] & (ifHigh ^ (low & ifBoth)));
        }
    }

    @Override
    public void shift(int[] source, int from, int runs, int[] bits) {
        for (int run = 0, at = from >>> 5; run < runs; run++, at++) {
            bits[run] = source[at] >>> from | source[at + 1] << 1 << ~from;
        }
    }

    /**
     * Each byte of an int follows eight windows. It holds 128 and the count's lead over the lower bound, so its top bit tells
     * whether that is met. A bound that the run cannot reach is brought near, and no byte overflows.
     */
    @Override
    public void within(Steps count, int runs, int least, int most, int[] bits) {
        for (int run = 0; run < runs; run++) {
            int entering = count.entering()[run];
            int leaving = count.leaving()[run];
            int low = Math.max(-RUN, Math.min(RUN, least - count.firsts()[run]));
            int high = Math.max(-RUN, Math.min(RUN, most - count.firsts()[run]));
            int lead = (128 - low) * ONES + (bitsInBytes(entering) - bitsInBytes(leaving)) * (ONES << Byte.SIZE);
            int width = (high + 1 - low) * ONES;
            int passed = 0;
            for (int step = 0; step < Byte.SIZE; step++) {
                passed = passed >>> 1 | (lead & ~(lead - width) & TOPS);
                lead += (entering >>> step & ONES) - (leaving >>> step & ONES);
            }
            bits[run] = passed;
        }
    }

    private static int bitsInBytes(int bits) {
        int pairs = bits - (bits >>> 1 & 0x55555555);
        int fours = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
        return (fours + (fours >>> 4)) & 0x0F0F0F0F;
    }

    @Override
    public void bound(Steps count, int runs, int greatest, int[] lows, int[] highs) {
        for (int run = 0; run < runs; run++) {
            int risen = Integer.bitCount(count.entering()[run] & ~count.leaving()[run]);
            highs[run] = Math.min(greatest, count.firsts()[run] + risen);
            lows[run] = Math.max(0, count.firsts()[run + 1] - risen);
        }
    }

    @Override
    public int settle(int[] lows, int[] highs, int runs, int least, int most, int[] bits, int[] open) {
        int listed = 0;
        for (int run = 0; run < runs; run++) {
            int all = ~((lows[run] - least) | (most - highs[run])) >> 31;
            int none = ((highs[run] - least) | (most - lows[run])) >> 31;
            bits[run] = all;
            open[listed] = run;
            listed += 1 + (all | none);
        }
        return listed;
    }

    @Override
    public void spread(Steps count, int runs, int[] column) {
        for (int run = 0; run < runs; run++) {
            int value = count.firsts()[run];
            int entering = count.entering()[run];
            int leaving = count.leaving()[run];
            int first = CountKernel.place(run * RUN);
            for (int step = 0; step < RUN; step++) {
                column[first + step * RUNS_IN_GROUP] = value;
                value += (entering >>> step & 1) - (leaving >>> step & 1);
            }
        }
    }

    @Override
    public void combine(Operation operation, int[] xs, int a, int b, int[] ys, int c, int d, int runs, int[] column) {
        for (int i = 0, size = valuesFor(runs); i < size; i++) {
            int x = a * xs[i] + b;
            int y = c * ys[i] + d;
            column[i] = operation == Operation.SUM ? x + y : operation == Operation.PRODUCT ? x * y : Math.max(x, y);
        }
    }

    @Override
    public void within(int[] column, int runs, int least, int most, int[] bits) {
        for (int run = 0; run < runs; run++) {
            int first = CountKernel.place(run * RUN);
            int outside = 0;
            for (int step = 0; step < RUN; step++) {
                int value = column[first + step * RUNS_IN_GROUP];
                outside |= ((value - least) | (most - value)) >>> 31 << step;
            }
            bits[run] = ~outside;
        }
    }

    @Override
    public void distances(FactorTally tally, long[] groups, int blocks, int[] distances) {
        for (int block = 0; block < blocks; block++) {
            int earlier = tally.count(groups, block);
            int distance = 0;
            for (int i = 0; i < tally.wantedPairs.length; i++) {
                int now = tally.pair(i);
                int then = tally.earlierPairs[earlier + i];
                int wanted = tally.wantedPairs[i];
                tally.earlierPairs[earlier + i] = now;
                distance += Math.abs((short) (now - then - wanted))
                        + Math.abs((short) ((now >> Short.SIZE) - (then >> Short.SIZE) - (wanted >> Short.SIZE)));
            }
            distances[block] = distance;
        }
    }
}
