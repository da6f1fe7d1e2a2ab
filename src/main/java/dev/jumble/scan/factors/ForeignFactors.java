package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Planes;
import dev.jumble.text.Symbols;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Knows most of the factors that a pattern lacks altogether, by a hash of their first eight codes, or in a packed segment of their
 * digits. Each is in excess in any window, so windows that end in too many are passed with no counters to keep or restore.
 */
final class ForeignFactors {
    private static final int FEWEST_BITS = 13;
    private static final int MOST_BITS = 18;
    private static final long SCATTER = 0x9E3779B97F4A7C15L;
    /** So many factors share a test, which then mostly goes the same way. */
    private static final int GROUP = 4;

    /** The digits of a group of short factors index a table of their own, in a segment long enough to repay making it. */
    private static final int GROUP_LETTERS = 7;

    private static final int SHORTEST_TABULATED = 1 << 18;

    private static final int MOST_READ = 1 << 12;

    private final Symbols symbols;
    private final @Nullable Planes planes;
    /** 1 for a hash that no factor of the pattern has. */
    private final byte[] foreign;
    /** The bits of a key that are of the factor. A key is eight codes, or 32 low bits of digits and their high bits. */
    private final long mask;

    private final int dropped;
    private final int factors;
    private final byte[] groups;

    ForeignFactors(FactorTable table, Symbols symbols, Meter meter, Allowance memory) {
        this.symbols = symbols;
        planes = symbols.planes();
        factors = table.factors;
        int hashed = Math.min(table.k, Long.BYTES);
        mask = planes == null
                ? -1L >>> (Byte.SIZE * (Long.BYTES - hashed))
                : ((1L << hashed) - 1) * (1 + (1L << Integer.SIZE));
        int bits = Math.max(
                FEWEST_BITS,
                Math.min(MOST_BITS, Integer.SIZE + 2 - Integer.numberOfLeadingZeros(table.pattern.length)));
        dropped = Long.SIZE - bits;
        foreign = memory.bytes(1 << bits);
        Arrays.fill(foreign, (byte) 1);
        long key = 0;
        for (int end = 0; end < table.pattern.length - table.k + hashed; end++) {
            int code = table.pattern[end];
            if (planes == null) {
                key = (key >>> Byte.SIZE) | ((code & 0xFFL) << (Byte.SIZE * (hashed - 1)));
            } else {
                long digit = Math.max(0, planes.digit(code));
                key = ((key >>> 1) & mask) | (((digit & 1) | (digit >>> 1 << Integer.SIZE)) << (hashed - 1));
            }
            if (end >= hashed - 1) {
                foreign[hash(key)] = 0;
            }
        }
        boolean tabulates =
                planes != null && table.k + GROUP - 1 <= GROUP_LETTERS && symbols.length() >= SHORTEST_TABULATED;
        groups = memory.bytes(tabulates ? 1 << (2 * GROUP_LETTERS) : 0);
        for (int digits = 0; digits < groups.length; digits++) {
            groups[digits] = (byte)
                    among((digits & ((1 << GROUP_LETTERS) - 1)) | ((long) (digits >> GROUP_LETTERS) << Integer.SIZE));
        }
        meter.spend(table.pattern.length + groups.length);
    }

    private int hash(long key) {
        return (int) (((key & mask) * SCATTER) >>> dropped) & (foreign.length - 1);
    }

    /** The first start from a given one whose window is not seen to have more than so many. It may lie past the range. */
    int pass(int from, int to, int allowed, Meter meter) {
        int end = Math.min(to, symbols.length() - factors - Long.BYTES);
        int most = Math.min(MOST_READ, factors - factors / 4) - GROUP;
        int start = from;
        int spent = 0;
        while (start < end && most >= 0 && allowed < most + GROUP) {
            int last = start + factors - GROUP;
            int read = 0;
            int found = inGroup(last);
            while (found + 2 * GROUP <= allowed && read + 3 * GROUP <= most) {
                read += 3 * GROUP;
                found += inGroups(last - read);
            }
            while (found <= allowed && read + GROUP <= most) {
                read += GROUP;
                found += inGroup(last - read);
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

    private int inGroup(int at) {
        if (planes == null) {
            return among(symbols.eight(at), symbols.eight(at + 1), symbols.eight(at + 2), symbols.eight(at + 3));
        }
        int low = Planes.bitsAt(planes.lows(), at);
        int high = Planes.bitsAt(planes.highs(), at);
        return groups.length > 0
                ? inTable(low, high)
                : among(Integer.toUnsignedLong(low) | ((long) high << Integer.SIZE));
    }

    /** In three groups in a row. */
    private int inGroups(int at) {
        if (planes == null || groups.length == 0) {
            return inGroup(at) + inGroup(at + GROUP) + inGroup(at + 2 * GROUP);
        }
        int low = Planes.bitsAt(planes.lows(), at);
        int high = Planes.bitsAt(planes.highs(), at);
        return inTable(low, high)
                + inTable(low >>> GROUP, high >>> GROUP)
                + inTable(low >>> (2 * GROUP), high >>> (2 * GROUP));
    }

    private int inTable(int low, int high) {
        return groups[((low & ((1 << GROUP_LETTERS) - 1)) | (high << GROUP_LETTERS)) & (groups.length - 1)];
    }

    private int among(long key) {
        return among(key, key >>> 1, key >>> 2, key >>> 3);
    }

    private int among(long a, long b, long c, long d) {
        return foreign[hash(a)] + foreign[hash(b)] + foreign[hash(c)] + foreign[hash(d)];
    }
}
