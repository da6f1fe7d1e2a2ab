package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The first items that follow a given one, chosen from items offered in any order. It holds one item more than its
 * limit, to know whether another page follows. Turning an item away takes constant time and needs only its key.
 */
public final class PageSelector<T> {
    private static final int MAX_LIMIT = 100_000;
    private static final int BYTES_PER_ITEM = 48;

    private final ToLongFunction<T> keyOf;
    private final Comparator<T> order;
    private final PriorityQueue<T> lastFirst;
    private final int limit;
    private final long floor;
    private long ceiling = Long.MAX_VALUE;

    public PageSelector(ToLongFunction<T> keyOf, @Nullable T after, int limit, Allowance memory) {
        if (limit < 1 || limit > MAX_LIMIT) {
            throw Refusal.invalid("limit", "limit must be from 1 to " + MAX_LIMIT + ", not " + limit + ".");
        }
        memory.charge(BYTES_PER_ITEM * (limit + 1L));
        this.keyOf = keyOf;
        this.limit = limit;
        order = Comparator.comparingLong(keyOf);
        lastFirst = new PriorityQueue<>(order.reversed());
        floor = after == null ? -1 : keyOf.applyAsLong(after);
    }

    /** A key that sorts as a pair of non-negative numbers does. */
    public static long key(int major, int minor) {
        return ((long) major << 32) + minor;
    }

    public boolean admits(long key) {
        return admitsAny(key, key);
    }

    public boolean admitsAny(long leastKey, long greatestKey) {
        return greatestKey > floor && leastKey < ceiling;
    }

    /** Takes an item whose key it {@link #admits}. */
    public void add(T item) {
        if (hasMore()) {
            lastFirst.remove();
        }
        lastFirst.add(item);
        if (hasMore()) {
            ceiling = keyOf.applyAsLong(lastFirst.element());
        }
    }

    public boolean hasMore() {
        return lastFirst.size() > limit;
    }

    public List<T> items() {
        return lastFirst.stream().sorted(order).limit(limit).toList();
    }
}
