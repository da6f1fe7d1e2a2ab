package dev.jumble.query;

import dev.jumble.query.mass.DecimalTable;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.MassTable;
import dev.jumble.text.Alphabet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Windows of any length whose letters' weights, with one of the table's variants, add up to between {@code least} and
 * {@code most}. All are decimals in fixed point, so sums never drift and a bound typed as 1.1 is 1.1.
 *
 * @param value the mass that is sought, of which {@code offset} is in no letter
 */
public record Mass(
        MassTable table, @Nullable Digestion digestion, long least, long most, BigDecimal value, BigDecimal offset)
        implements Target {
    /** Weights are exact if the sums then have at most 18 digits, and are rounded to that otherwise. */
    public static Mass of(
            BigDecimal value,
            BigDecimal tolerance,
            BigDecimal offset,
            DecimalTable weights,
            @Nullable Digestion digestion) {
        BigDecimal sought = value.subtract(offset);
        BigDecimal most = sought.add(tolerance).max(weights.reach.negate());
        BigDecimal least = sought.subtract(tolerance).max(weights.reach.negate());
        BigDecimal greatest = most.max(BigDecimal.ZERO).add(weights.reach);
        int finest = MassTable.DIGITS - (greatest.precision() - greatest.scale());
        boolean exact = weights.exactScale <= finest;
        int scale = Math.min(finest, weights.exactScale);
        return new Mass(
                weights.at(scale),
                digestion,
                MassTable.fixed(least, scale, exact ? RoundingMode.CEILING : RoundingMode.HALF_EVEN),
                MassTable.fixed(most, scale, exact ? RoundingMode.FLOOR : RoundingMode.HALF_EVEN),
                value,
                offset);
    }

    /** No window matches whose letters alone weigh less. */
    public long leastBare() {
        return Math.max(1, least - table.greatestShift());
    }

    /** No window matches whose letters alone weigh more. */
    public long mostBare() {
        return Math.max(0, most - table.leastShift());
    }

    /** The mass of a window whose letters and changes come to a sum. */
    public BigDecimal massOf(long sum) {
        return BigDecimal.valueOf(sum, table.scale()).add(offset);
    }

    @Override
    public int length() {
        return 1;
    }

    @Override
    public int longest() {
        return (int) Math.min(Integer.MAX_VALUE, mostBare() / table.lightest());
    }

    @Override
    public IntList letters() {
        return table.letters();
    }

    @Override
    public boolean hasOneLength() {
        return false;
    }

    @Override
    public Mass reverseComplement(Alphabet alphabet) {
        return new Mass(
                table.complement(alphabet),
                digestion == null ? null : digestion.reverseComplement(alphabet),
                least,
                most,
                value,
                offset);
    }

    @Override
    public <R> R match(Cases<R> cases) {
        return cases.mass(this);
    }
}
