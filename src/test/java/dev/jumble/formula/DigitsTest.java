package dev.jumble.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DigitsTest {

    @Property(tries = 200)
    void knownDigitsAreThoseOfTheJdk(@ForAll long seed) {
        Random random = new Random(seed);
        for (int exponent = -21; exponent < 25; exponent++) {
            for (int bits = 0; bits < 53; bits += 1 + random.nextInt(5)) {
                double size = Math.scalb(1 + Math.scalb((double) random.nextLong(1L << bits), -bits), exponent);
                long digits = Digits.of(size, false);
                if (digits != Digits.UNKNOWN) {
                    assertThat(BigDecimal.valueOf(digits, Digits.scale(size)))
                            .isEqualByComparingTo(BigDecimal.valueOf(size));
                }
            }
        }
    }
}
