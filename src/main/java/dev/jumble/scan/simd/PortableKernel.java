package dev.jumble.scan.simd;

/** The kernel in plain Java, and the definition that the vector one is tested against. */
final class PortableKernel implements Kernel {
    @Override
    public int next(short[] sums, int from, int to, int length, short sum) {
        for (int i = from; i < to; i++) {
            if ((short) (sums[i + length] - sums[i]) == sum) {
                return i;
            }
        }
        return to;
    }

    @Override
    public int count(short[] sums, int from, int to, int length, short sum) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += (((sums[i + length] - sums[i] - sum) & 0xFFFF) - 1) >>> 31;
        }
        return count;
    }

    @Override
    public void distances(short[] sums, long[] samples, int from, int to, int length, int[] counts, short[] out) {
        for (int block = from; block < to; block += BLOCK) {
            long anchor = anchor(sums, samples, block, length);
            int gap1 = field(anchor, 0) - counts[1];
            int gap2 = field(anchor, 1) - counts[2];
            int gap3 = field(anchor, 2) - counts[3];
            for (int i = block; i < block + BLOCK; i++) {
                int left = sums[i] - sums[block];
                int entered = sums[i + length] - sums[block + length];
                int d1 = gap1 + (entered & 31) - (left & 31);
                int d2 = gap2 + ((entered >> 5) & 31) - ((left >> 5) & 31);
                int d3 = gap3 + ((entered >> 10) & 31) - ((left >> 10) & 31);
                out[i - from] = (short)
                        (Math.abs(d1) + Math.abs(d2) + Math.abs(d3) + Math.abs(d1 + d2 + d3 - counts[4]) + counts[4]);
            }
        }
    }

    /** The counts of digits 1 to 3, in fields of 21 bits, of the window at the start of a block. */
    static long anchor(short[] sums, long[] samples, int block, int length) {
        int end = block + length;
        long rest = (long) sums[end] - sums[end & -BLOCK];
        return samples[end >>> 5]
                - samples[block >>> 5]
                + (rest & 31)
                + ((rest & 0x3E0) << 16)
                + ((rest & 0x7C00) << 32);
    }

    static int field(long packed, int index) {
        return (int) (packed >>> (21 * index)) & 0x1FFFFF;
    }

    @Override
    public int countAtMost(short[] values, int from, int to, short limit) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += (values[i] - limit - 1) >>> 31;
        }
        return count;
    }

    @Override
    public long extremes(int[] sums, int from, int to, int length) {
        return extremes(sums, from, to, length, Integer.MAX_VALUE, 0);
    }

    static long extremes(int[] sums, int from, int to, int length, int least, int greatest) {
        for (int i = from; i < to; i++) {
            least = Math.min(least, sums[i + length] - sums[i]);
            greatest = Math.max(greatest, sums[i + length] - sums[i]);
        }
        return (long) greatest << 32 | least;
    }
}
