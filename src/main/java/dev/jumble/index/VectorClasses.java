package dev.jumble.index;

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

    /** Has a window classified by the next {@link #takeOffers}, for a caller that does not need its class. */
    void offer(int position, long key) {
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
            classOf(offeredPositions[i], offeredKeys[i]);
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
        long before = 56L * keys.length;
        memory.charge(56L * capacity);
        keys = Arrays.copyOf(keys, capacity);
        notes = Arrays.copyOf(notes, capacity);
        firsts = Arrays.copyOf(firsts, capacity);
        latest = Arrays.copyOf(latest, capacity);
        slots = new long[4 * capacity];
        memory.release(before);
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

    /** The first position of every class, by its key. */
    PositionTable firstPositions(int textLength) {
        return new PositionTable(size, textLength, memory, entries -> {
            for (int i = 0; i < size; i++) {
                entries.accept(keys[i], firsts[i]);
            }
        });
    }
}
