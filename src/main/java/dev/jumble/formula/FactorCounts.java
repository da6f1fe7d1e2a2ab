package dev.jumble.formula;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Segment;
import it.unimi.dsi.fastutil.ints.Int2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntHash;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How many different factors of one length a window has, and their entropy. The sum of c log c over their counts is kept
 * in fixed point, so it depends on the window alone and never drifts.
 */
final class FactorCounts extends SlidingCount {
    /** With more possible factors than this, those in the window are hashed. */
    private static final int LARGEST_TABLE = 1 << 18;

    private static final int BYTES_PER_HASHED = 48;
    private static final int TABULATED = 1 << 12;

    /** A term has so many bits after the point in its coarse part, and {@link #FINE_BITS} more in its fine part. */
    private static final int COARSE_BITS = 20;

    private static final int FINE_BITS = 31;
    private static final long[] COARSE =
            LongStream.range(0, TABULATED).map(FactorCounts::coarse).toArray();
    private static final long[] FINE =
            LongStream.range(0, TABULATED).map(FactorCounts::fine).toArray();

    private final Segment segment;
    private final int letters;
    private final Allowance memory;

    /** By the factor as a number in base sigma. */
    private final int[] table;

    /** By that number, where it fits a long. */
    private final @Nullable Long2IntOpenHashMap numbered;

    /** Unknown to users, so that no text can be made of factors that all collide. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    /** What a factor's first letter weighs in its number. */
    private final long leading;

    /** For the factors that enter and for those that leave: the start after the last, and that one's number without its first letter. */
    private final int[] nextStarts = {-1, -1};

    private final long[] stems = new long[2];

    /** Any others, by a position of the factor plus one. */
    private final @Nullable Int2IntOpenCustomHashMap hashed;

    private int distinct;
    private int charged;
    private long coarse;
    private long fine;

    FactorCounts(Segment segment, int letters, int length, Meter meter, Allowance memory) {
        super(segment.symbols(), length, meter);
        this.segment = segment;
        this.letters = letters;
        this.memory = memory;
        double possible = Math.pow(letters, length);
        boolean fits = length == 1 || possible <= LARGEST_TABLE;
        table = memory.ints(fits ? (int) possible : 0);
        numbered = fits || possible > 0x1p64 ? null : new Long2IntOpenHashMap();
        hashed = fits || numbered != null ? null : new Int2IntOpenCustomHashMap(new SameFactor());
        leading = BigInteger.valueOf(letters).pow(length - 1).longValue();
    }

    private static double scaled(long count) {
        return count < 2 ? 0 : count * Formula.log2((double) count) * (1 << COARSE_BITS);
    }

    private static long coarse(long count) {
        return (long) scaled(count);
    }

    private static long fine(long count) {
        double term = scaled(count);
        return (long) ((term - Math.floor(term)) * (1L << FINE_BITS));
    }

    int distinct() {
        return distinct;
    }

    /** NaN if the window has no factor. */
    double entropy() {
        int all = factors();
        long coarseGap = (all < TABULATED ? COARSE[all] : coarse(all)) - coarse;
        long fineGap = (all < TABULATED ? FINE[all] : fine(all)) - fine;
        return (coarseGap + fineGap / (double) (1L << FINE_BITS)) / (1 << COARSE_BITS) / all;
    }

    /** It reads the counts, or the window if that is shorter. */
    Traced tracedEntropy() {
        Int2IntOpenHashMap byCount = new Int2IntOpenHashMap();
        if (distinct == factors()) {
            byCount.put(1, distinct);
        } else if (table.length == 0) {
            (numbered != null
                            ? numbered.values()
                            : Objects.requireNonNull(hashed).values())
                    .forEach((int count) -> byCount.addTo(count, count));
            spend(distinct);
        } else if (table.length <= factors()) {
            Arrays.stream(table).filter(count -> count > 0).forEach(count -> byCount.addTo(count, count));
            spend(table.length);
        } else {
            for (int at = first(); at < first() + factors(); at++) {
                byCount.addTo(table[(int) number(at, 0)], 1);
            }
            spend(factors());
        }
        return Traced.entropy(entropy(), factors(), byCount);
    }

    @Override
    void count(int first, int end, int change) {
        for (int at = first; at < end; at++) {
            int before =
                    hashed != null ? countHashed(hashed, at, change) : countNumbered(number(at, change >>> 31), change);
            note(before, before + change);
        }
    }

    /** It takes two letters if the factor follows the last at this end of the window. */
    private long number(int at, int side) {
        if (length == 1) {
            return symbols.get(at);
        }
        long stem = stems[side];
        if (at != nextStarts[side]) {
            stem = 0;
            for (int i = at; i < at + length - 1; i++) {
                stem = stem * letters + symbols.get(i);
            }
        }
        long number = stem * letters + symbols.get(at + length - 1);
        stems[side] = number - symbols.get(at) * leading;
        nextStarts[side] = at + 1;
        return number;
    }

    private int countNumbered(long number, int change) {
        if (numbered == null) {
            return (table[(int) number] += change) - change;
        }
        chargeForOneMore();
        int before = numbered.addTo(number * multiplier, change);
        if (before + change == 0) {
            numbered.remove(number * multiplier);
        }
        return before;
    }

    private int countHashed(Int2IntOpenCustomHashMap counts, int at, int change) {
        chargeForOneMore();
        int before = counts.addTo(at + 1, change);
        if (before + change == 0) {
            counts.remove(at + 1);
        }
        return before;
    }

    private void chargeForOneMore() {
        if (distinct == charged) {
            int more = charged + 64;
            memory.charge((long) BYTES_PER_HASHED * more);
            charged += more;
        }
    }

    private void note(int before, int after) {
        distinct += Math.min(1, after) - Math.min(1, before);
        if (Math.max(before, after) < TABULATED) {
            coarse += COARSE[after] - COARSE[before];
            fine += FINE[after] - FINE[before];
        } else {
            coarse += coarse(after) - coarse(before);
            fine += fine(after) - fine(before);
        }
    }

    /** Single letters come from the segment's sampled counts. */
    @Override
    boolean recount(int first, int end, long steps) {
        int own = letters + Math.min(end - first, segment.countingSteps());
        if (length > 1 || own >= steps) {
            return false;
        }
        Arrays.fill(table, 0);
        segment.addCounts(first, end, table);
        coarse = fine = distinct = 0;
        for (int count : table) {
            note(0, count);
        }
        spend(own);
        return true;
    }

    private final class SameFactor implements IntHash.Strategy {

        @Override
        public int hashCode(int key) {
            long hash = 0;
            for (int i = key - 1; key > 0 && i < key - 1 + length; i++) {
                hash = (hash + symbols.get(i)) * multiplier;
            }
            return (int) (hash >>> Integer.SIZE);
        }

        @Override
        public boolean equals(int a, int b) {
            return a == b || (a > 0 && b > 0 && symbols.commonPrefix(a - 1, symbols, b - 1, length) == length);
        }
    }
}
