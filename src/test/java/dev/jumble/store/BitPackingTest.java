package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitPackingTest {
    private static final int BLOCK = 40;

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,2", "4,2", "5,3", "16,4", "17,5", "64,6", "128,7", "129,8", "256,8"})
    void codesThatWerePackedBitByBitComeBack(int bound, int bits) {
        BitPacking packing = new BitPacking(bound);
        Random random = new Random(bound);

        for (int count = 0; count <= BLOCK; count++) {
            byte[] codes = new byte[count];
            BitSet expected = new BitSet();
            for (int i = 0; i < count; i++) {
                codes[i] = (byte) random.nextInt(bound);
                for (int bit = 0; bit < bits; bit++) {
                    expected.set(i * bits + bit, ((codes[i] >> bit) & 1) == 1);
                }
            }
            byte[] packed = Arrays.copyOf(expected.toByteArray(), (count * bits + 7) / 8);

            byte[] read = usedBlockWith(packed, random);
            packing.unpack(read, count);

            assertThat(packing.bytesFor(count)).isEqualTo(packed.length);
            assertThat(Arrays.copyOf(read, count)).isEqualTo(codes);
        }
    }

    private static byte[] usedBlockWith(byte[] start, Random random) {
        byte[] block = new byte[BLOCK];
        random.nextBytes(block);
        System.arraycopy(start, 0, block, 0, start.length);
        return block;
    }
}
