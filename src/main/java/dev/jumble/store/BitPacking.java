package dev.jumble.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Widens codes of as few bits as they need, as format version 1 has them, to a byte each. The first takes the lowest bits of the
 * first byte. Eight codes move at once: a run parts into fours, fours into pairs, and pairs into single codes.
 *
 * <p>It works in place, on a block whose length is a multiple of eight.
 */
final class BitPacking {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int bits;

    /** For codes below a bound of 1 to 256. */
    BitPacking(int bound) {
        bits = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(bound - 1));
    }

    int bytesFor(int codes) {
        return (int) (((long) codes * bits + Byte.SIZE - 1) / Byte.SIZE);
    }

    /** Unpacks the block's first {@link #bytesFor} bytes. It goes backward, so that no group is written over before it is read. */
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
