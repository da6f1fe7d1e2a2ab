package dev.jumble.index.jumbled;

import dev.jumble.limits.Meter;
import dev.jumble.text.Symbols;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The packed construction (Theorems 6.1 and 6.3): several lengths a pass. A position whose {@link ExtensionSets set of
 * extensions} its group has already seen is passed with one word operation, so it cannot count.
 */
record PackedPhase(
        Symbols symbols,
        VectorKeys keys,
        BitSet light,
        @Nullable RecentVectors recent,
        List<VectorClasses> classes,
        @Nullable ExtensionSets extensions,
        Meter meter)
        implements Phase {
    private static final int METERED_WINDOWS = 256;

    @Override
    public void slide(int from, int recordEnd, int length, int width) {
        RecentVectors cache = recent;
        ExtensionSets sets = width > 1 ? extensions : null;
        long key = 0;
        int place = 0;
        for (int end = from + 1; end <= recordEnd; end++) {
            int entering = symbols.get(end - 1);
            key += keys.weight(entering);
            place += cache == null ? 0 : cache.step(entering);
            int position = end - length;
            if (position < from) {
                continue;
            }
            long set = sets == null || end == recordEnd ? 0 : sets.at(end);
            if ((cache == null || !cache.covers(place, key, set)) && !light.get(position)) {
                long fresh = cache == null
                        ? freshInGroup(position, key, set)
                        : freshInCache(cache, place, position, key, set);
                if (sets != null && fresh != 0) {
                    addExtensions(sets, fresh, position, length, Math.min(width - 1, recordEnd - end), key);
                }
            }
            int leaving = symbols.get(position);
            key -= keys.weight(leaving);
            place -= cache == null ? 0 : cache.step(leaving);
            if (position % METERED_WINDOWS == 0) {
                meter.spend(METERED_WINDOWS);
            }
        }
    }

    /** Puts a heavy window in its group, and returns those of its extensions that the group had not seen. */
    private long freshInGroup(int position, long key, long set) {
        VectorClasses groups = classes.get(0);
        int group = groups.classOf(position, key);
        long seen = groups.note(group);
        groups.note(group, seen | (set & ~ExtensionSets.IRREGULAR));
        return set & ~seen;
    }

    /** The same without waiting for the table. What the cache has forgotten is offered again, which does no harm. */
    private long freshInCache(RecentVectors cache, int place, int position, long key, long set) {
        if (!cache.covers(place, key, 0)) {
            classes.get(0).offer(position, key, 0);
        }
        return set & ~cache.add(place, key, set & ~ExtensionSets.IRREGULAR);
    }

    private void addExtensions(ExtensionSets sets, long fresh, int position, int length, int reach, long key) {
        for (int extra = 1; extra <= reach; extra++) {
            key += keys.weight(symbols.get(position + length + extra - 1));
            if ((fresh & sets.ofLength(extra)) != 0) {
                classes.get(extra).offer(position, key, 0);
            }
        }
    }
}
