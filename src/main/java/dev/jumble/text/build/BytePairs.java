package dev.jumble.text.build;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Counts and translates bytes two at a time, through tables with an entry for every pair. A text has few of the pairs,
 * so the entries in use stay in the cache. Masking an index by its table's length spares the bounds check.
 */
final class BytePairs {
    /** The length of every table. */
    static final int COUNT = 1 << 16;

    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

    private BytePairs() {}

    /** Counts the pairs of an array of even length. */
    static void tally(byte[] values, int[] pairCounts) {
        for (int i = 0; i < values.length; i += 2) {
            pairCounts[(char) PAIRS.get(values, i) & (pairCounts.length - 1)]++;
        }
    }

    static void addSingles(int[] pairCounts, long[] counts) {
        for (int pair = 0; pair < COUNT; pair++) {
            counts[pair & 0xFF] += pairCounts[pair];
            counts[pair >>> Byte.SIZE] += pairCounts[pair];
        }
    }

    /** The table for {@link #translate}. */
    static char[] codes(int[] codeOfValue) {
        char[] table = new char[COUNT];
        int values = Math.min(1 << Byte.SIZE, codeOfValue.length);
        for (int second = 0; second < values; second++) {
            for (int first = 0; first < values; first++) {
                table[(second << Byte.SIZE) | first] =
                        (char) ((codeOfValue[second] << Byte.SIZE) | (codeOfValue[first] & 0xFF));
            }
        }
        return table;
    }

    /** Writes the codes of an even number of values. */
    static void translate(byte[] values, int from, byte[] codes, int at, int size, char[] table) {
        for (int i = 0; i < size; i += 2) {
            PAIRS.set(codes, at + i, table[(char) PAIRS.get(values, from + i) & (table.length - 1)]);
        }
    }
}
