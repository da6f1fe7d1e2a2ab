package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;
import it.unimi.dsi.fastutil.chars.CharHeaps;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Online periods in one heap for each tail (Theorem 4.5): O(n² log n) time and at most n² bytes.
 *
 * <p>Periods that share a tail share their latest cut, and a longer block before that cut contains a shorter one. So if
 * the shortest survives a letter, they all do (Proposition 4.4), and only the roots are looked at.
 */
final class HeapPeriods extends OnlinePeriods {
    private static final int BYTES_PER_EMPTY_HEAP = 24;

    /** The periods by their latest cut. A heap grows only while its cut is the end of the prefix. */
    private final char[][] heaps;

    private final int[] sizes;

    /** The heap of the empty tail, while it is being filled. */
    private final char[] newest;

    HeapPeriods(Word word, Allowance memory, Meter meter) {
        super(word, memory, meter);
        memory.charge((BYTES_PER_EMPTY_HEAP + 10L) * (wordLength + 1));
        heaps = new char[wordLength + 1][];
        newest = new char[wordLength];
        sizes = memory.ints(wordLength + 1);
    }

    @Override
    int advance(int length, int newborn) {
        int count = 0;
        for (int cut = length - 1; cut > 0; cut--) {
            while (sizes[cut] > 0 && !survives(cut, heaps[cut][0], length)) {
                removeRoot(cut);
            }
            if (sizes[cut] > 0 && cut + heaps[cut][0] == length) {
                removeRoot(cut);
                insertNewest(length, length - cut);
            }
            count += sizes[cut];
        }
        for (int head = newborn - 1; head >= 0; head--) {
            insertNewest(length, length - head);
        }
        memory.charge(2L * sizes[length]);
        heaps[length] = Arrays.copyOf(newest, sizes[length]);
        return count + sizes[length];
    }

    /** Periods arrive in ascending order, and an ascending array is a heap. */
    private void insertNewest(int length, int period) {
        newest[sizes[length]++] = (char) period;
    }

    private void removeRoot(int cut) {
        char[] heap = heaps[cut];
        int size = --sizes[cut];
        if (size > 0) {
            heap[0] = heap[size];
            CharHeaps.downHeap(heap, size, 0, null);
        }
        if (2 * size < heap.length) {
            memory.charge(2L * size);
            heaps[cut] = Arrays.copyOf(heap, size);
            memory.release(2L * heap.length);
        }
        meter.spend(8);
    }

    @Override
    Period smallest(int length) {
        int period = length;
        int head = 0;
        for (int cut = 1; cut <= length; cut++) {
            int root = sizes[cut] > 0 ? heaps[cut][0] : Integer.MAX_VALUE;
            if (root < period || (root == period && cut % root < head)) {
                period = root;
                head = cut % root;
            }
        }
        return new Period(head, period);
    }

    @Override
    void markSurvivors(BitSet cells) {
        for (int cut = 1; cut <= wordLength; cut++) {
            for (int i = 0; i < sizes[cut]; i++) {
                int period = heaps[cut][i];
                cells.set(grid.cell(cut % period, period));
            }
            meter.spend(sizes[cut]);
        }
    }
}
