package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** The names, descriptions and places of a text's records, numbered from 0. */
public final class Records implements Accountable {
    private volatile StringPool names;
    private volatile StringPool descriptions;
    private final long[] offsets;
    private final int longest;

    public Records(StringPool names, StringPool descriptions, long[] offsets) {
        this.names = names;
        this.descriptions = descriptions;
        this.offsets = offsets;
        longest = IntStream.range(0, count()).map(this::length).max().orElse(0);
    }

    void takeTitlesOf(Records other) {
        names = other.names;
        descriptions = other.descriptions;
    }

    public int count() {
        return offsets.length - 1;
    }

    public String name(int record) {
        return names.get(record);
    }

    public String description(int record) {
        return descriptions.get(record);
    }

    /** The record of that name, or -1. */
    public int find(String name) {
        return names.find(name);
    }

    /** The number of symbols in all earlier records. {@link #count} itself gives the text's length. */
    public long offset(int record) {
        return offsets[record];
    }

    public int length(int record) {
        return (int) (offsets[record + 1] - offsets[record]);
    }

    public int longest() {
        return longest;
    }

    /** The record that holds a position of the whole text. */
    public int at(long position) {
        int low = 0;
        int high = count() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (offsets[middle] <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    public void write(StoredArrays.Sink file) throws IOException {
        names.write(file);
        descriptions.write(file);
        file.write(offsets, offsets.length);
    }

    public static Records read(StoredArrays.Source file, Allowance memory) throws IOException {
        StringPool names = StringPool.read(file, true, memory);
        StringPool descriptions = StringPool.read(file, false, memory);
        return new Records(names, descriptions, file.fill(memory.longs(names.size() + 1), names.size() + 1));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return names.bytes(array) + descriptions.bytes(array) + array.applyAsLong(8L * offsets.length);
    }
}
