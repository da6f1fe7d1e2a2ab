package dev.jumble.index;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;

/**
 * Positions by the key of what stands there, in under five bytes each. Keys are not stored: a position is its own key,
 * since the text confirms it. The bits that a position leaves free hold a fingerprint, which spares most of those checks.
 */
public final class PositionTable implements Accountable {
    public static final double BYTES_PER_ENTRY = 4.8;
    public static final int OVERHEAD_BYTES = 96;

    private static final int ENTRIES_PER_BUCKET = 5;

    public interface Entries {
        /** Returns the number of the entry, or -1 while the entries are only being counted. */
        int accept(long key, int position);
    }

    /** Bucket b lies from {@code bounds[b]} to {@code bounds[b + 1]}, with its positions ascending. */
    private final int[] bounds;

    private final int[] entries;
    private final int buckets;
    private final int positionMask;

    /** @param source gives the same {@code size} entries twice, in ascending order of position */
    public PositionTable(int size, int textLength, Allowance memory, Consumer<Entries> source) {
        buckets = size / ENTRIES_PER_BUCKET + 1;
        positionMask = -1 >>> Integer.numberOfLeadingZeros(textLength);
        memory.charge(OVERHEAD_BYTES);
        bounds = memory.ints(buckets + 2);
        entries = memory.ints(size);
        source.accept((key, position) -> {
            bounds[bucket(scatter(key)) + 2]++;
            return -1;
        });
        for (int i = 1; i < bounds.length; i++) {
            bounds[i] += bounds[i - 1];
        }
        source.accept((key, position) -> {
            long hash = scatter(key);
            int entry = bounds[bucket(hash) + 1]++;
            entries[entry] = ((int) hash & ~positionMask) | position;
            return entry;
        });
    }

    public PositionTable(IndexInput in) throws IOException {
        in.memory().charge(OVERHEAD_BYTES);
        positionMask = in.integer();
        bounds = in.ints();
        entries = in.ints();
        buckets = bounds.length - 2;
    }

    public void writeTo(IndexOutput out) throws IOException {
        out.number(positionMask);
        out.array(bounds);
        out.array(entries);
    }

    public static long scatter(long key) {
        long mixed = key * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }

    private int bucket(long hash) {
        return (int) (((hash >>> 32) * buckets) >>> 32);
    }

    public int size() {
        return entries.length;
    }

    /** The first entry under the key whose position passes the test, or -1. Entries of a few other keys are tested too. */
    public int find(long key, IntPredicate test) {
        long hash = scatter(key);
        int bucket = bucket(hash);
        for (int entry = bounds[bucket], end = bounds[bucket + 1]; entry < end; entry++) {
            if (((entries[entry] ^ (int) hash) & ~positionMask) == 0 && test.test(position(entry))) {
                return entry;
            }
        }
        return -1;
    }

    /** Two keys lead to the same entries if they have one slot, and otherwise to none in common. */
    public long slot(long key) {
        long hash = scatter(key);
        return (long) bucket(hash) << 32 | Integer.toUnsignedLong((int) hash & ~positionMask);
    }

    public int position(int entry) {
        return entries[entry] & positionMask;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return OVERHEAD_BYTES + array.applyAsLong(4L * bounds.length) + array.applyAsLong(4L * entries.length);
    }
}
