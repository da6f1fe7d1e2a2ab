package dev.jumble.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodeSetTest {
    /** The sizes lie on both sides of where codes are compared eight at a time, and of where they fit a byte. */
    private static final int[] ALPHABETS = {1, 2, 5, 20, 127, 128, 129, 256, 300};

    @Property(tries = 200)
    void itMarksThePositionsOfItsCodes(@ForAll long seed) {
        Random random = new Random(seed);
        int letters = ALPHABETS[random.nextInt(ALPHABETS.length)];
        int[] points = IntStream.concat(IntStream.range(0, letters), random.ints(random.nextInt(300), 0, letters))
                .map(letter -> 0x4E00 + letter)
                .toArray();
        Symbols symbols = Samples.text(Alphabet.UNICODE, new String(points, 0, points.length))
                .segments()
                .get(0)
                .symbols();
        int[] codes = random.ints(random.nextInt(24), 0, letters).distinct().toArray();
        int from = random.nextInt(points.length + 40);
        int[] bits = random.ints(1 + random.nextInt(20)).toArray();

        new CodeSet(letters, codes).mark(symbols, from, bits.length, bits);

        assertThat(IntStream.range(0, 32 * bits.length)
                        .filter(i -> (bits[i / 32] >>> i % 32 & 1) == 1)
                        .toArray())
                .isEqualTo(IntStream.range(0, Math.min(32 * bits.length, points.length - from))
                        .filter(i -> Arrays.stream(codes).anyMatch(code -> code == symbols.get(from + i)))
                        .toArray());
    }
}
