package dev.jumble.scan.simd;

/**
 * Loops over prefix sums. The sum of the window at i is {@code sums[i + length] - sums[i]}, modulo 2^16. Arrays of
 * shorts need 64 spare entries past the last one asked about.
 */
public interface Kernel {
    /** So many windows have their bits in one int. */
    int BLOCK = 32;

    /**
     * Lists in order the starts of blocks that cover each window of a range that has the sum, and says how many they are. Most of them have one.
     *
     * @param blocks with room for each {@link #BLOCK} of the range, and two more
     */
    int blocks(short[] sums, int from, int to, int length, short sum, int[] blocks);

    /** Which of the {@link #BLOCK} windows from a start have the sum, the first in the lowest bit. */
    int having(short[] sums, int from, int length, short sum);

    /** How many windows that start in the range have the sum. */
    int count(short[] sums, int from, int to, int length, short sum);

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
     * around, but no bound and no window's sum may be negative. The two starts after the last may be tried too.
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

    /** And for bit planes. */
    PlaneKernel planes();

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
