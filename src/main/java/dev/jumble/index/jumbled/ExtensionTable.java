package dev.jumble.index.jumbled;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.PositionTable;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;

/**
 * The vectors of one length that extend a heavy one, each with its first such occurrence. If it is counted, three more
 * bytes an entry hold how many there are, and in which 256th of the segment the last one starts.
 */
final class ExtensionTable implements Accountable {
    static final int COUNT_BYTES = 3;

    /** Stands for a count that is in {@link #large}. */
    private static final char LARGE = Character.MAX_VALUE;

    private static final int OVERHEAD_BYTES = 80;

    private final PositionTable firsts;
    private final char[] counts;
    private final byte[] lasts;

    /** Ascending, each with an entry in the high half and its count in the low half. */
    private final long[] large;

    private final int stride;

    private ExtensionTable(PositionTable firsts, char[] counts, byte[] lasts, long[] large, int segmentLength) {
        this.firsts = firsts;
        this.counts = counts;
        this.lasts = lasts;
        this.large = large;
        stride = stride(segmentLength);
    }

    private static int stride(int segmentLength) {
        return segmentLength / 256 + 1;
    }

    /** @param counted whether the classes' notes are their counts */
    static ExtensionTable of(VectorClasses classes, boolean counted, int segmentLength, Allowance memory) {
        memory.charge(OVERHEAD_BYTES);
        char[] counts = memory.chars(counted ? classes.size() : 0);
        byte[] lasts = memory.bytes(counts.length);
        LongArrayList large = new LongArrayList();
        int stride = stride(segmentLength);
        PositionTable firsts = new PositionTable(classes.size(), segmentLength, memory, entries -> {
            for (int found = 0; found < classes.size(); found++) {
                int entry = entries.accept(classes.key(found), classes.first(found));
                if (counted && entry >= 0) {
                    counts[entry] = (char) Math.min(LARGE, classes.note(found));
                    lasts[entry] = (byte) (classes.latest(found) / stride);
                    if (counts[entry] == LARGE) {
                        large.add((long) entry << 32 | classes.note(found));
                    }
                }
            }
        });
        large.sort(null);
        memory.charge(8L * large.size());
        return new ExtensionTable(firsts, counts, lasts, large.toLongArray(), segmentLength);
    }

    int size() {
        return firsts.size();
    }

    /** Adds the occurrences of the vector that has the key, and whose first position passes its exact test. */
    void lookUp(long key, IntPredicate test, VectorOccurrences found) {
        int entry = firsts.find(key, test);
        if (entry < 0) {
            return;
        }
        int first = firsts.position(entry);
        if (counts.length == 0) {
            found.addUncounted(first);
            return;
        }
        int count =
                counts[entry] < LARGE ? counts[entry] : (int) large[~Arrays.binarySearch(large, (long) entry << 32)];
        found.add(first, count == 1 ? first : (Byte.toUnsignedInt(lasts[entry]) + 1) * stride - 1, count);
    }

    void writeTo(IndexOutput out) throws IOException {
        firsts.writeTo(out);
        out.array(counts);
        out.array(lasts);
        out.array(large);
    }

    static ExtensionTable read(IndexInput in, int segmentLength) throws IOException {
        in.memory().charge(OVERHEAD_BYTES);
        return new ExtensionTable(new PositionTable(in), in.chars(), in.bytes(), in.longs(), segmentLength);
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return OVERHEAD_BYTES
                + firsts.bytes(array)
                + array.applyAsLong(2L * counts.length)
                + array.applyAsLong(lasts.length)
                + 8L * large.length;
    }
}
