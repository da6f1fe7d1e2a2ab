package dev.jumble.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Turns codes of one byte each into codes of as few bits as they need, and back. The first takes the lowest bits of the
 * first byte. Eight codes move at once: neighbours close up into pairs, pairs into fours, and fours into one run.
 *
 * <p>It works in place, on a block whose length is a multiple of eight.
 */
final class BitPacking {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
    private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
    private static final long EVEN_INT = 0x00000000FFFFFFFFL;

    private final int bits;

    /** For codes below a bound of 1 to 256. */
    BitPacking(int bound) {
        bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(bound - 1));
    }

    int bytesFor(int codes) {
        return (int) (((long) codes * bits + Byte.SIZE - 1) / Byte.SIZE);
    }

    /** Packs the first codes of the block into its first {@link #bytesFor} bytes. */
    void pack(byte[] block, int codes) {
        int groups = groups(codes);
        int gap = Byte.SIZE - bits;
        Arrays.fill(block, codes, groups * Long.BYTES, (byte) 0);
        for (int group = 0; group < groups; group++) {
            long word = (long) WORDS.get(block, group * Long.BYTES);
            word = (word & EVEN_BYTES) | ((word & ~EVEN_BYTES) >>> gap);
            word = (word & EVEN_SHORTS) | ((word & ~EVEN_SHORTS) >>> (2 * gap));
            word = (word & EVEN_INT) | ((word & ~EVEN_INT) >>> (4 * gap));
            WORDS.set(block, group * bits, word);
        }
    }

    /** Undoes {@link #pack}. It goes backward, so that no group is written over before it is read. */
    void unpack(byte[] block, int codes) {
        int gap = Byte.SIZE - bits;
        long four = (1L << (4 * bits)) - 1;
        long pairs = ((1L << (2 * bits)) - 1) * 0x0000000100000001L;
        long singles = ((1L << bits) - 1) * 0x0001000100010001L;
        for (int group = groups(codes) - 1; group >= 0; group--) {
            long word = (long) WORDS.get(block, group * bits);
            word = (word & four) | ((word << (4 * gap)) & (four << Integer.SIZE));
            word = (word & pairs) | ((word << (2 * gap)) & (pairs << Short.SIZE));
            word = (word & singles) | ((word << gap) & (singles << Byte.SIZE));
            WORDS.set(block, group * Long.BYTES, word);
        }
    }

    private static int groups(int codes) {
        return (codes + Long.BYTES - 1) / Long.BYTES;
    }
}
