package dev.jumble.text;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.function.IntToLongFunction;

/** Picks the commonest of perhaps millions of codes, holding only the ones picked. */
public final class Commonest {
    private Commonest() {}

    /** At most {@code limit} of the codes that occur, commonest first, and by code among equals. */
    public static int[] of(int codes, int limit, IntToLongFunction count) {
        IntComparator rarestFirst = (a, b) -> {
            int order = Long.compare(count.applyAsLong(a), count.applyAsLong(b));
            return order != 0 ? order : Integer.compare(b, a);
        };
        IntHeapPriorityQueue kept = new IntHeapPriorityQueue(rarestFirst);
        for (int code = 0; code < codes; code++) {
            if (count.applyAsLong(code) > 0
                    && (kept.size() < limit || rarestFirst.compare(code, kept.firstInt()) > 0)) {
                kept.enqueue(code);
                if (kept.size() > limit) {
                    kept.dequeueInt();
                }
            }
        }
        int[] commonest = new int[kept.size()];
        for (int i = commonest.length - 1; i >= 0; i--) {
            commonest[i] = kept.dequeueInt();
        }
        return commonest;
    }
}
