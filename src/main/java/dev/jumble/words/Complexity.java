package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * The number of k-abelian classes among a word's factors of each length. Lengths below 2k take linear time together,
 * since their classes are single factors. Each longer one takes a pass of {@link FactorClasses}. Memory is linear.
 */
public final class Complexity {
    /** The greatest {@code maxLength}, which bounds the answer. */
    public static final int MAX_LENGTHS = 100_000;

    /** The most windows to look at, over all the lengths from 2k up. */
    public static final long MAX_WINDOWS = 10_000_000_000L;

    private Complexity() {}

    /** Entry i counts the classes of length i + 1. There are {@code maxLength} entries, with 0 past the word's end. */
    public static int[] classes(Word word, int k, int maxLength, Deadline deadline, Allowance memory) {
        return classes(word, k, maxLength, Fingerprints.randomWeights(), deadline.meter(), memory);
    }

    static int[] classes(Word word, int k, int maxLength, LongSupplier scatter, Meter meter, Allowance memory) {
        ArgumentChecks.requireAtLeast("k", k, 1);
        ArgumentChecks.requireAtLeast("maxLength", maxLength, 1);
        int longest = Math.min(maxLength, word.length());
        requireWithinReach(word.length(), k, maxLength, longest);
        SortedSuffixes suffixes = new SortedSuffixes(word, memory, meter);
        int[] counts = distinctFactors(suffixes, word.length(), maxLength, memory);
        if (longest >= 2L * k) {
            int most = Arrays.stream(counts).max().orElseThrow();
            FactorClasses classes = new FactorClasses(word, suffixes, k, longest, most, scatter, memory, meter);
            for (int length = 2 * k; length <= longest; length++) {
                counts[length - 1] = classes.count(length, counts[length - 1]);
            }
        }
        return counts;
    }

    private static void requireWithinReach(int length, int k, int maxLength, int longest) {
        if (maxLength > MAX_LENGTHS) {
            throw Refusal.tooLarge(
                    "maxLength is " + maxLength + ", and the limit is " + MAX_LENGTHS + ". Ask for fewer lengths.");
        }
        long passes = longest - 2L * k + 1;
        if (passes > 0 && passes * (length - longest) + passes * (passes + 1) / 2 > MAX_WINDOWS) {
            throw Refusal.tooLarge("Lengths up to " + longest + " in a word of " + length + " pass the limit of "
                    + MAX_WINDOWS + " windows. Set maxLength to " + MAX_WINDOWS / length
                    + " or less, or choose a shorter region.");
        }
    }

    /** Each suffix brings one new factor of every length above what it shares, up to its own. */
    private static int[] distinctFactors(SortedSuffixes suffixes, int length, int maxLength, Allowance memory) {
        int[] counts = memory.ints(maxLength);
        for (int start = 0; start < length; start++) {
            if (suffixes.shared(start) < maxLength) {
                counts[suffixes.shared(start)]++;
            }
            if (length - start < maxLength) {
                counts[length - start]--;
            }
        }
        for (int i = 1; i < maxLength; i++) {
            counts[i] += counts[i - 1];
        }
        return counts;
    }
}
