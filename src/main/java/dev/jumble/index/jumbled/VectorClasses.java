package dev.jumble.index.jumbled;

import dev.jumble.index.PositionTable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct Parikh vectors among windows of one length that come left to right, and keeps each first one. */
final class VectorClasses {
    /** A slot is two longs, and there are two to four slots for each class, which has 32 bytes of its own. */
    static final int BYTES_PER_CLASS = 80;

    private static final int MOST_OFFERS = 128;

    private final Allowance memory;

    /** Null when keys are exact. */
    private final @Nullable WindowEquality equality;

    /** Pairs of a key and its class plus one, side by side so that a probe reads one cache line. */
    private long[] slots = {};

    private long[] keys = {};
    private long[] notes = {};
    private int[] firsts = {};
    private int[] latest = {};
    private int shift;
    private int size;
    private int length;

    private final int[] offeredPositions = new int[MOST_OFFERS];
    private final long[] offeredKeys = new long[MOST_OFFERS];
    private final int[] offeredCounts = new int[MOST_OFFERS];
    private int offers;

    /** Keeps the compiler from dropping reads that only fill the cache. */
    @SuppressWarnings("unused")
    private long sink;

    VectorClasses(@Nullable WindowEquality equality, Allowance memory) {
        this.equality = equality;
        this.memory = memory;
        resize(16);
    }

    /** Forgets all classes but keeps the room, since the next length needs about as much. */
    void restart(int windowLength) {
        length = windowLength;
        Arrays.fill(slots, 0);
        Arrays.fill(notes, 0, size, 0);
        size = 0;
    }

    int classOf(int position, long key) {
        int slot = slotOf(key);
        for (; slots[slot + 1] != 0; slot = (slot + 2) & (slots.length - 1)) {
            int found = (int) slots[slot + 1] - 1;
            if (slots[slot] == key && (equality == null || joins(equality, found, position))) {
                return found;
            }
        }
        return add(slot, position, key);
    }

    /** Has a window classified by the next {@link #takeOffers}, and a count of windows that end with it added to the class's note. */
    void offer(int position, long key, int count) {
        offeredCounts[offers] = count;
        offeredPositions[offers] = position;
        offeredKeys[offers] = key;
        if (++offers == MOST_OFFERS) {
            takeOffers();
        }
    }

    /** The table outgrows the cache. Reading all the slots first lets the misses overlap. */
    void takeOffers() {
        long read = 0;
        for (int i = 0; i < offers; i++) {
            read += slots[slotOf(offeredKeys[i])];
        }
        sink = read;
        for (int i = 0; i < offers; i++) {
            int found = classOf(offeredPositions[i], offeredKeys[i]);
            notes[found] += offeredCounts[i];
            latest[found] = Math.max(latest[found], offeredPositions[i]);
        }
        offers = 0;
    }

    private boolean joins(WindowEquality test, int found, int position) {
        boolean same = test.same(latest[found], position, length);
        if (same) {
            latest[found] = position;
        }
        return same;
    }

    private int add(int slot, int position, long key) {
        slots[slot] = key;
        slots[slot + 1] = size + 1L;
        keys[size] = key;
        firsts[size] = position;
        latest[size] = position;
        if (++size == keys.length) {
            resize(2 * size);
        }
        return size - 1;
    }

    private int slotOf(long key) {
        return 2 * (int) (PositionTable.scatter(key) >>> shift);
    }

    private void resize(int capacity) {
        if (capacity > 1 << 28) {
            throw Refusal.tooLarge(
                    "One length has over " + size + " distinct vectors, too many to index. Lower maxLength.");
        }
        keys = memory.resized(keys, capacity);
        notes = memory.resized(notes, capacity);
        firsts = memory.resized(firsts, capacity);
        latest = memory.resized(latest, capacity);
        long[] outgrown = slots;
        slots = memory.longs(4 * capacity);
        memory.free(outgrown);
        shift = Long.numberOfLeadingZeros(2L * capacity) + 1;
        for (int i = 0; i < size; i++) {
            int slot = slotOf(keys[i]);
            while (slots[slot + 1] != 0) {
                slot = (slot + 2) & (slots.length - 1);
            }
            slots[slot] = keys[i];
            slots[slot + 1] = i + 1L;
        }
    }

    int size() {
        return size;
    }

    /** A long that the caller keeps with each class, 0 at first. */
    long note(int found) {
        return notes[found];
    }

    void note(int found, long note) {
        notes[found] = note;
    }

    long key(int found) {
        return keys[found];
    }

    int first(int found) {
        return firsts[found];
    }

    /** The last position that was offered for a class. */
    int latest(int found) {
        return latest[found];
    }
}
