package dev.jumble.index;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * A cache in front of {@link VectorClasses}, for exact keys: the vectors met lately, each with the extensions that it has seen.
 * Nearly every window brings nothing new, and is passed after one look here.
 *
 * <p>The cells form a grid with an axis for each common letter's count, which wraps around. Vectors crowd about their mean, so
 * the busy cells lie together and stay in the processor's cache, where a hash would scatter them.
 */
final class RecentVectors {
    private static final int MOST_BITS = 18;

    /** Pairs of a key and its extensions. No exact key is negative. */
    private final long[] cells;

    private final int[] steps;
    private final int mask;

    RecentVectors(Text text, int[] common, Allowance memory) {
        int bits = bitsFor(text);
        mask = (1 << bits) - 1;
        cells = memory.longs(2 << bits);
        steps = memory.ints(text.vocabulary().size());
        Arrays.setAll(steps, HashCommon::murmurHash3);
        int bitsPerAxis = bits / Math.max(1, common.length - 1);
        for (int letter = 0; letter < common.length && bitsPerAxis > 2; letter++) {
            steps[common[letter]] = letter == 0 ? 0 : 1 << ((letter - 1) * bitsPerAxis);
        }
    }

    private static int bitsFor(Text text) {
        return Math.min(MOST_BITS, Long.SIZE - Long.numberOfLeadingZeros(text.length() / 16));
    }

    static long bytesFor(Text text) {
        return 16L << bitsFor(text);
    }

    void clear() {
        Arrays.fill(cells, -1);
    }

    /** What a letter adds to a window's place in the grid. */
    int step(int code) {
        return steps[code];
    }

    boolean covers(int place, long key, long extensions) {
        int cell = 2 * (place & mask);
        return ((cells[cell] ^ key) | (extensions & ~cells[cell + 1])) == 0;
    }

    /** Notes a vector's extensions, in place of any other vector's, and returns those that it had before. */
    long add(int place, long key, long extensions) {
        int cell = 2 * (place & mask);
        long before = cells[cell] == key ? cells[cell + 1] : 0;
        cells[cell] = key;
        cells[cell + 1] = before | extensions;
        return before;
    }
}
