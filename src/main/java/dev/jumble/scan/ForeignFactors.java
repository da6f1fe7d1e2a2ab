package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Knows most of the factors that a pattern lacks altogether, by a hash of their first eight codes. Each is in excess in any window, so
 * windows that end in too many are passed with no counters to keep or restore.
 */
final class ForeignFactors {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int HASH_BITS = 13;
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /** So many factors share a test, which then mostly goes the same way. */
    private static final int GROUP = 4;

    private static final int MOST_READ = 1 << 12;

    /** 1 for a hash that no factor of the pattern has. */
    private final byte[] foreign;

    /** Its low zeroes push the codes after a factor out of the product. */
    private final long multiplier;

    private final int factors;

    /**
     * @param letters each k of them in a row are a factor of the pattern
     * @param factors how many a window has
     */
    ForeignFactors(IntList letters, int k, int factors, Vocabulary vocabulary, Allowance memory) {
        this.factors = factors;
        int hashed = Math.min(k, Long.BYTES);
        multiplier = SCATTER << (Byte.SIZE * (Long.BYTES - hashed));
        foreign = memory.bytes(1 << HASH_BITS);
        Arrays.fill(foreign, (byte) 1);
        long codes = 0;
        for (int end = 0; end < letters.size() - k + hashed; end++) {
            codes = codes >>> Byte.SIZE | (vocabulary.code(letters.getInt(end)) & 0xFFL) << (Byte.SIZE * (hashed - 1));
            if (end >= hashed - 1) {
                foreign[hash(codes)] = 0;
            }
        }
    }

    private int hash(long codes) {
        return (int) ((codes * multiplier) >>> (Long.SIZE - HASH_BITS));
    }

    /** The first start from a given one whose window is not seen to have more than so many. It may lie past the range. */
    int pass(byte[] codes, int from, int to, int allowed, Meter meter) {
        int end = Math.min(to, codes.length - factors - Long.BYTES);
        int most = Math.min(MOST_READ, factors - factors / 4) - GROUP;
        int start = from;
        int spent = 0;
        while (start < end && most >= 0) {
            int last = start + factors - GROUP;
            int read = 0;
            int found = inGroup(codes, last);
            while (found <= allowed && read + GROUP <= most) {
                read += GROUP;
                found += inGroup(codes, last - read);
            }
            spent += read + GROUP;
            if (found <= allowed) {
                break;
            }
            start = last - read + 1;
        }
        meter.spend(spent);
        return start;
    }

    private int inGroup(byte[] codes, int at) {
        return foreign[hash((long) EIGHT_BYTES.get(codes, at))]
                + foreign[hash((long) EIGHT_BYTES.get(codes, at + 1))]
                + foreign[hash((long) EIGHT_BYTES.get(codes, at + 2))]
                + foreign[hash((long) EIGHT_BYTES.get(codes, at + 3))];
    }
}
