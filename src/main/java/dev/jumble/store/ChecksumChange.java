package dev.jumble.store;

import java.util.zip.CRC32C;

/** A CRC-32C is linear, so what an edit does to it follows from the edit alone. Polynomials have x^0 in their top bit. */
final class ChecksumChange {
    private static final int POLYNOMIAL = 0x82F63B78;
    private static final int X_TO_THE_8 = 1 << 23;

    private ChecksumChange() {}

    /** The bits that flip when bytes take the place of zeroes, with so many bytes after them. */
    static int of(byte[] bytes, long following) {
        int change = checksum(bytes) ^ checksum(new byte[bytes.length]);
        int power = X_TO_THE_8;
        for (long left = following; left > 0; left >>= 1) {
            change = (left & 1) == 0 ? change : times(change, power);
            power = times(power, power);
        }
        return change;
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    private static int times(int first, int second) {
        int product = 0;
        for (int terms = first, shifted = second; terms != 0; terms <<= 1) {
            product ^= terms < 0 ? shifted : 0;
            shifted = (shifted >>> 1) ^ ((shifted & 1) * POLYNOMIAL);
        }
        return product;
    }
}
