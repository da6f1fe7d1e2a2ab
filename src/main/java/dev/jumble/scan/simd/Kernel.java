package dev.jumble.scan.simd;

/**
 * Loops over prefix sums. The sum of the window at i is {@code sums[i + length] - sums[i]}, modulo 2^16. Arrays of
 * shorts need 64 spare entries past the last one asked about.
 */
public interface Kernel {
    /** Within a block of so many positions, a difference of digit sums spells out the counts. */
    int BLOCK = 32;

    /** The longest window whose distances fit a short. */
    int MAX_DISTANCE_LENGTH = 16_000;

    /** The first start in the range whose window has the sum, or {@code to}. */
    int next(short[] sums, int from, int to, int length, short sum);

    /** Which of the {@link #BLOCK} windows from a start have the sum, the first in the lowest bit. */
    int having(short[] sums, int from, int length, short sum);

    /** How many windows that start in the range have the sum. */
    int count(short[] sums, int from, int to, int length, short sum);

    /**
     * Writes, from {@code out[0]}, each window's distance from a pattern over four letters with digit weights. What
     * follows the range, to the end of its block, is garbage.
     *
     * @param anchors the counts of digits 1 to 3, in fields of 21 bits, of the first window of each block of the range
     * @param from a multiple of {@link #BLOCK}
     * @param counts the pattern's counts of digits 0 to 3, and of all other letters
     */
    void distances(short[] sums, long[] anchors, int from, int to, int length, int[] counts, short[] out);

    /** How many values in the range are at most the limit. */
    int countAtMost(short[] values, int from, int to, short limit);

    /** Which of {@link #BLOCK} values are at most the limit, the first in the lowest bit. None may be negative. */
    int atMost(short[] values, int from, short limit);

    /** The greatest window sum in the high half and the least in the low half, over a range that is not empty. */
    long extremes(int[] sums, int from, int to, int length);

    /** How many lengths {@link #sift} tries. */
    int LENGTHS = 12;

    /** From {@link #sift}: a window of the first length reaches the least sum, so a shorter one may too. */
    int TRY_SHORTER = 1;

    /** And a window of the last length stays below it. */
    int TRY_LONGER = 2;

    /**
     * Sets the bit of each start at which a window has a sum within bounds, and leaves the others as they are. Prefix sums may wrap
     * around, but no bound and no window's sum may be negative. The two starts after the last may be tried at some of the lengths too.
     *
     * @param size the number of starts, a multiple of {@link #BLOCK}
     * @param length the first of the windows' {@link #LENGTHS} lengths
     * @param passed with a word to spare
     */
    int sift(int[] sums, int size, int length, int least, int most, long[] passed);

    /** How many shorts fit the vectors that {@link #sift} runs on now, or 1. */
    int lanes();

    /** Its loops for formulas. */
    CountKernel counts();

    /** Runs each loop in plain Java, until {@link KernelWarmUp} has seen its vector twin compiled. */
    static Kernel best() {
        return SwitchingKernel.INSTANCE;
    }

    /** Runs every loop on vectors, however slowly. It is the portable kernel where the JVM has no Vector API. */
    static Kernel vectors() {
        return VectorSupport.hasModule() ? new VectorKernel() : portable();
    }

    static Kernel portable() {
        return new PortableKernel();
    }
}
