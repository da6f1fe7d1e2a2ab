package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Planes;
import java.util.Arrays;
import java.util.List;

/**
 * Counts how many factors of each window of a batch repeat an earlier one of it, in packed bases. It compares the planes with themselves
 * at each distance that fits a window, so it is for short windows. Rare letters pass for a digit, and only a long factor's first
 * letters count, so it may see too many.
 *
 * <p>The loops go over arrays of longs with one index, so that the compiler makes vector code of them.
 */
final class Repeats {
    /** The positions that a long stands for. Its last bits are those of the next, so a factor never needs two. */
    private static final int STRIDE = 56;

    static final int MOST_LETTERS = 8;

    /** With more, sliding their counts takes less time. */
    static final int MOST_FACTORS = 2 * STRIDE;

    private static final long OWN = (1L << STRIDE) - 1;

    private final Batch batch;
    private final Planes planes;
    private final int letters;
    private final int factors;

    /** Each plane, and the same from one long on and from two. */
    private final long[][] lows = new long[3][];

    private final long[][] highs = new long[3][];

    /** The factors that are repeated at the distance at hand. */
    private final long[] same;

    /** Those that are repeated within a window's reach. */
    private final long[] repeated;

    /** Their repeats, which lie in the same long, in the next or in the one after. */
    private final long[][] repeats = new long[3][];

    private final int[] repeatBits;
    private final CountKernel.Steps steps;

    Repeats(Batch batch, Planes planes, int letters, int factors) {
        this.batch = batch;
        this.planes = planes;
        this.letters = letters;
        this.factors = factors;
        int longs = (batch.capacity + factors) / STRIDE + 3;
        for (long[][] arrays : List.of(lows, highs, repeats)) {
            Arrays.setAll(arrays, unused -> batch.memory.longs(longs));
        }
        same = batch.memory.longs(longs);
        repeated = batch.memory.longs(longs);
        repeatBits = batch.newSteps();
        steps = new CountKernel.Steps(batch.newSteps(), batch.newSteps(), batch.newSteps());
    }

    /** Marks the windows that may have at least so many. A repeat counts from when it enters until the factor that it repeats leaves. */
    void atLeast(int least, int[] marks) {
        int longs = (batch.size + factors - 2) / STRIDE + 1;
        read(planes.lows(), lows, longs);
        read(planes.highs(), highs, longs);
        Arrays.fill(repeated, 0);
        for (long[] part : repeats) {
            Arrays.fill(part, 0);
        }
        for (int distance = 1; distance < factors; distance++) {
            int far = distance / STRIDE;
            int shift = distance % STRIDE;
            compare(lows[0], lows[far], lows[far + 1], highs[0], highs[far], highs[far + 1], shift, longs);
            findFactors(longs);
            addShifted(repeats[far], repeats[far + 1], shift, longs);
        }
        batch.meter.spend(batch.size);

        for (int i = 0; i < longs; i++) {
            same[i] = repeats[0][i] | (i > 0 ? repeats[1][i - 1] : 0) | (i > 1 ? repeats[2][i - 2] : 0);
        }
        closeUp(same, longs, repeatBits);
        closeUp(repeated, longs, steps.leaving());
        int first = Integer.bitCount(repeatBits[factors / CountKernel.RUN] & ~(-1 << factors));
        for (int run = 0; run < factors / CountKernel.RUN; run++) {
            first += Integer.bitCount(repeatBits[run]);
        }
        batch.kernel.shift(repeatBits, factors, batch.runs, steps.entering());
        steps.follow(first, batch.runs);
        batch.kernel.within(steps, batch.runs, least, Integer.MAX_VALUE, marks);
    }

    private void read(int[] plane, long[][] into, int longs) {
        long[] first = into[0];
        for (int i = 0; i < longs + 2; i++) {
            int at = batch.from + i * STRIDE;
            first[i] = Integer.toUnsignedLong(Planes.bitsAt(plane, at))
                    | (long) Planes.bitsAt(plane, at + Integer.SIZE) << Integer.SIZE;
        }
        System.arraycopy(first, 1, into[1], 0, longs);
        System.arraycopy(first, 2, into[2], 0, longs);
    }

    /** Sets a bit for each letter that differs from a later one. */
    private void compare(
            long[] low,
            long[] farLow,
            long[] nextLow,
            long[] high,
            long[] farHigh,
            long[] nextHigh,
            int shift,
            int longs) {
        long[] differs = same;
        int back = STRIDE - shift;
        for (int i = 0; i < longs; i++) {
            differs[i] = (low[i] ^ (farLow[i] >>> shift | nextLow[i] << back))
                    | (high[i] ^ (farHigh[i] >>> shift | nextHigh[i] << back));
        }
    }

    /** Turns those into a bit for each factor that has none. */
    private void findFactors(int longs) {
        long[] bits = same;
        long[] all = repeated;
        int toTwo = Math.min(1, letters - 1);
        int toFour = Math.min(2, letters - 1 - toTwo);
        int toEight = letters - 1 - toTwo - toFour;
        for (int i = 0; i < longs; i++) {
            long differs = bits[i];
            differs |= differs >>> toTwo;
            differs |= differs >>> toFour;
            differs |= differs >>> toEight;
            bits[i] = (differs & OWN) ^ OWN;
            all[i] |= bits[i];
        }
    }

    private void addShifted(long[] near, long[] next, int shift, int longs) {
        long[] bits = same;
        int back = STRIDE - shift;
        for (int i = 0; i < longs; i++) {
            long own = bits[i];
            near[i] |= own << shift;
            next[i] |= own >>> back;
        }
    }

    /** Puts the longs' own bits end to end. */
    private static void closeUp(long[] words, int longs, int[] bits) {
        for (int run = 0; run * CountKernel.RUN < longs * STRIDE; run++) {
            int word = run * CountKernel.RUN / STRIDE;
            int at = run * CountKernel.RUN % STRIDE;
            bits[run] = (int) ((words[word] & OWN) >>> at | words[word + 1] << (STRIDE - at));
        }
    }
}
