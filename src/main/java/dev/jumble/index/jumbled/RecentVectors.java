package dev.jumble.index.jumbled;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Segment;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * A cache in front of {@link VectorClasses}, for exact keys: the vectors met lately, each with a note.
 * Nearly every window brings nothing new, and is passed after one look here.
 *
 * <p>The cells form a grid with an axis for each common letter's count, which wraps around. Vectors crowd about their mean, so
 * the busy cells lie together and stay in the processor's cache, where a hash would scatter them.
 */
final class RecentVectors {
    private static final int MOST_BITS = 18;

    /** Pairs of a key and its note: the extensions that it has seen, or a count in the high half and a last position in the low. No exact key is negative. */
    private final long[] cells;

    private final int[] steps;
    private final int mask;

    RecentVectors(Segment segment, int letters, int[] common, Allowance memory) {
        int bits = bitsFor(segment);
        mask = (1 << bits) - 1;
        cells = memory.longs(2 << bits);
        steps = memory.ints(letters);
        Arrays.setAll(steps, HashCommon::murmurHash3);
        int bitsPerAxis = bits / Math.max(1, common.length - 1);
        // With a power of two, neighbours along an axis would all compete for one set of the processor's cache.
        int axis = (1 << bitsPerAxis) + (1 << bitsPerAxis >> 4) + 1;
        for (int letter = 0, step = 0; letter < common.length && bitsPerAxis > 2; letter++) {
            steps[common[letter]] = step;
            step = Math.max(1, step * axis);
        }
    }

    private static int bitsFor(Segment segment) {
        return Math.min(MOST_BITS, Long.SIZE - Long.numberOfLeadingZeros(segment.length() / 16));
    }

    static long bytesFor(Segment segment) {
        return 16L << bitsFor(segment);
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

    /** Counts a window. The classes hear of its vector when it enters the cache, and of its count when it leaves. */
    void count(int place, long key, int position, VectorClasses classes) {
        int cell = 2 * (place & mask);
        if (cells[cell] != key) {
            evict(cell, classes);
            classes.offer(position, key, 0);
            cells[cell] = key;
            cells[cell + 1] = 0;
        }
        cells[cell + 1] = (cells[cell + 1] | 0xFFFFFFFFL) + 1 + position;
    }

    /** Gives the classes all counts that are still here. */
    void flush(VectorClasses classes) {
        for (int cell = 0; cell < cells.length; cell += 2) {
            evict(cell, classes);
        }
    }

    private void evict(int cell, VectorClasses classes) {
        if (cells[cell] >= 0) {
            classes.offer((int) cells[cell + 1], cells[cell], (int) (cells[cell + 1] >>> 32));
        }
    }
}
