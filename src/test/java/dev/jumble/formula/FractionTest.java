package dev.jumble.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FractionTest {
    @Property(tries = 300)
    void aSimplerNumberStandsToEverySmallFractionAsTheFirstDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int bound = 1 + random.nextInt(30);
        long scale = random.nextBoolean() ? 1 : 1_000_000_000_000_000L;
        Fraction number = of(random.nextInt(-40, 40) * scale + random.nextInt(-1, 2), random.nextInt(1, 40) * scale);
        Fraction simpler = number.simplestAmong(bound);

        assertThat(simpler.denominator().longValueExact()).isBetween(1L, 2L * bound);
        for (int below = 1; below <= bound; below++) {
            long near = Math.round(number.toDouble() * below);
            for (long above = near - 2; above <= near + 2; above++) {
                assertThat(of(above, below).compareTo(simpler))
                        .isEqualTo(of(above, below).compareTo(number));
            }
        }
    }

    private static Fraction of(long above, long below) {
        return new Fraction(BigInteger.valueOf(above), BigInteger.valueOf(below));
    }
}
