package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/** Strings numbered from 0, held as one UTF-8 array so that millions of them cost no object each. */
public final class StringPool implements Accountable {
    private static final int MAX_BYTES = 2_000_000_000;
    private static final int MAX_STRINGS = 1 << 28;

    /** Unknown to users, so that no file can be made of strings that all collide. */
    private static final long SEED = new SplittableRandom().nextLong();

    private byte[] bytes = {};
    private int[] ends = {};

    /** Open addressing over string numbers plus one, with hash bits above them that spare most comparisons. Only {@link #intern} fills it. */
    private int[] table = {};

    private int size;

    public StringPool() {}

    /** With just the room for so many strings and bytes, so that it never grows. */
    public StringPool(int strings, long totalBytes, boolean interned, Allowance memory) {
        resize(Math.toIntExact(totalBytes), strings, memory);
        table = memory.ints(interned && strings > 0 ? Math.max(4, Integer.highestOneBit(4 * strings - 1)) : 0);
    }

    public int size() {
        return size;
    }

    public String get(int number) {
        return new String(bytes, start(number), ends[number] - start(number), StandardCharsets.UTF_8);
    }

    /** Appends a string that {@link #find} need not know. */
    public void add(String string, Allowance memory) {
        append(string.getBytes(StandardCharsets.UTF_8), memory);
    }

    /** The number of the string, which is appended if it is new. */
    public int intern(String string, Allowance memory) {
        if (2 * size >= table.length) {
            growTable(memory);
        }
        byte[] key = string.getBytes(StandardCharsets.UTF_8);
        int hash = hash(key, 0, key.length);
        int slot = slotOf(hash, key, 0, key.length);
        if (table[slot] == 0) {
            append(key, memory);
            table[slot] = (hash & -table.length) | size;
        }
        return numberAt(slot);
    }

    /** The number of an interned string, or -1. */
    int find(String string) {
        byte[] key = string.getBytes(StandardCharsets.UTF_8);
        return table.length == 0 ? -1 : numberAt(slotOf(hash(key, 0, key.length), key, 0, key.length));
    }

    /** Orders two strings by code point, which is the order of their UTF-8 bytes. */
    int compare(int a, int b) {
        return Arrays.compareUnsigned(bytes, start(a), ends[a], bytes, start(b), ends[b]);
    }

    /** Gives back the room kept for growth. */
    public void trim(Allowance memory) {
        resize(start(size), size, memory);
    }

    private int start(int number) {
        return number == 0 ? 0 : ends[number - 1];
    }

    private void append(byte[] key, Allowance memory) {
        long end = (long) start(size) + key.length;
        if (end > MAX_BYTES || size == MAX_STRINGS) {
            throw Refusal.tooLarge("A text's names, descriptions and distinct tokens may each number " + MAX_STRINGS
                    + " and fill " + MAX_BYTES + " bytes. Split the file.");
        }
        if (end > bytes.length || size == ends.length) {
            resize(
                    end > bytes.length ? (int) Math.min(MAX_BYTES, end + end / 2) : bytes.length,
                    size == ends.length ? size + size / 2 + 4 : ends.length,
                    memory);
        }
        System.arraycopy(key, 0, bytes, start(size), key.length);
        ends[size++] = (int) end;
    }

    private void resize(int byteCapacity, int capacity, Allowance memory) {
        bytes = byteCapacity == bytes.length ? bytes : memory.resized(bytes, byteCapacity);
        ends = capacity == ends.length ? ends : memory.resized(ends, capacity);
    }

    private void growTable(Allowance memory) {
        int[] before = table;
        table = memory.ints(Math.max(4, 2 * before.length));
        memory.free(before);
        fillTable();
    }

    private void fillTable() {
        for (int number = 0; number < size; number++) {
            int hash = hash(bytes, start(number), ends[number]);
            table[slotOf(hash, bytes, start(number), ends[number])] = (hash & -table.length) | (number + 1);
        }
    }

    private int numberAt(int slot) {
        return (table[slot] & (table.length - 1)) - 1;
    }

    private static int hash(byte[] key, int from, int to) {
        long hash = SEED;
        for (int i = from; i < to; i++) {
            hash = HashCommon.mix(hash + key[i]);
        }
        return (int) hash;
    }

    /** The slot that holds the key, or the empty one where it belongs. */
    private int slotOf(int hash, byte[] key, int from, int to) {
        int mask = table.length - 1;
        int slot = hash & mask;
        while (table[slot] != 0
                && (((table[slot] ^ hash) & ~mask) != 0
                        || !Arrays.equals(key, from, to, bytes, start(numberAt(slot)), ends[numberAt(slot)]))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    void write(StoredArrays.Sink file) throws IOException {
        file.write(size);
        file.write(start(size));
        file.write(ends, size);
        file.write(bytes, start(size));
    }

    static StringPool read(StoredArrays.Source file, boolean interned, Allowance memory) throws IOException {
        StringPool pool = new StringPool(file.number(), file.number(), interned, memory);
        pool.size = pool.ends.length;
        file.fill(pool.ends, pool.size);
        file.fill(pool.bytes, pool.bytes.length);
        if (interned) {
            pool.fillTable();
        }
        return pool;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return array.applyAsLong(bytes.length)
                + array.applyAsLong(4L * ends.length)
                + array.applyAsLong(4L * table.length);
    }
}
