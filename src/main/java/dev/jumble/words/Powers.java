package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The maximal k-abelian powers of a word, as chains of {@link Squares}. Time is the word's length times the longest
 * root, and memory is linear, for any k.
 *
 * @param count how many there are on all pages
 * @param page some of them, by start and then by root length
 * @param more whether any follow this page
 */
public record Powers(long count, List<Power> page, boolean more) {
    /** The most pairs of blocks to compare. With n symbols and roots up to r there are r(n - r). */
    public static final long MAX_BLOCK_PAIRS = 20_000_000_000L;

    /**
     * Counts the powers and lists one page of them.
     *
     * @param maxRootLength {@link Integer#MAX_VALUE} for no bound
     * @param after the last power of the previous page, whose exponent is not read; null for the first page
     */
    public static Powers find(
            Word word,
            int k,
            int minExponent,
            int maxRootLength,
            @Nullable Power after,
            int limit,
            Deadline deadline,
            Allowance memory) {
        ArgumentChecks.requireAtLeast("k", k, 1);
        ArgumentChecks.requireAtLeast("minExponent", minExponent, 2);
        ArgumentChecks.requireAtLeast("maxRootLength", maxRootLength, 1);
        PageSelector<Power> page = new PageSelector<>(Power::key, after, limit, memory);
        return find(word, k, minExponent, maxRootLength, page, Fingerprints.randomWeights(), deadline.meter(), memory);
    }

    static Powers find(
            Word word,
            int k,
            int minExponent,
            int maxRootLength,
            PageSelector<Power> page,
            LongSupplier scatter,
            Meter meter,
            Allowance memory) {
        int longestRoot = Math.min(maxRootLength, word.length() / minExponent);
        requireWithinReach(word.length(), longestRoot);
        Squares squares = new Squares(word, k, longestRoot, scatter, memory, meter);
        long count = 0;
        for (int root = 1; root <= longestRoot; root++) {
            count += chain(squares.starts(root), root, minExponent, page, meter);
        }
        return new Powers(count, page.items(), page.hasMore());
    }

    private static void requireWithinReach(int length, int longestRoot) {
        if ((long) longestRoot * (length - longestRoot) > MAX_BLOCK_PAIRS) {
            throw Refusal.tooLarge("Powers with roots of up to " + longestRoot + " symbols in a word of " + length
                    + " pass the limit of " + MAX_BLOCK_PAIRS + " pairs of blocks. Set maxRootLength to "
                    + MAX_BLOCK_PAIRS / length + " or less, or choose a shorter region.");
        }
    }

    /** Counts the chains of squares that overlap by one block. Each square is in one chain, so this is linear. */
    private static int chain(BitSet squares, int root, int minExponent, PageSelector<Power> page, Meter meter) {
        int count = 0;
        for (int start = squares.nextSetBit(0); start >= 0; start = squares.nextSetBit(start + 1)) {
            meter.spend(1);
            if (start >= root && squares.get(start - root)) {
                continue;
            }
            int exponent = 2;
            while (squares.get(start + (exponent - 1) * root)) {
                exponent++;
            }
            if (exponent >= minExponent) {
                count++;
                if (page.admits(PageSelector.key(start, root))) {
                    page.add(new Power(start, root, exponent));
                }
            }
        }
        return count;
    }
}
