package dev.jumble.index.kencoding;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.strings.PatternFactors;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in a text's codes, whose factors of length k are compared with the text's. Once those comparisons have cost
 * more than linear time, it works out which factors repeat, so that none is compared twice.
 */
final class EncodedPattern {
    /** So many symbols are compared in about the time of one step. */
    private static final int SYMBOLS_PER_STEP = 32;

    /** Comparisons may take so many steps for each symbol before the repeats are worked out. */
    private static final int FREE_STEPS = 4;

    private final int[] letters;
    private final int k;
    private final Symbols codes;
    private final BitSet spoiled = new BitSet();
    private final Allowance memory;
    private long compared;
    private int @Nullable [] firstEqual;

    EncodedPattern(IntList pattern, int k, Vocabulary vocabulary, Allowance memory) {
        this.k = k;
        this.memory = memory;
        letters = pattern.toIntArray();
        codes = new Symbols(letters.length, vocabulary.size(), memory);
        for (int i = 0; i < letters.length; i++) {
            int code = vocabulary.code(letters[i]);
            if (code == Vocabulary.ABSENT) {
                spoiled.set(Math.max(spoiled.length(), i - k + 1), i + 1);
            } else {
                codes.set(i, code);
            }
        }
    }

    int length() {
        return letters.length;
    }

    /** 0 for a letter that the text lacks. */
    int code(int position) {
        return codes.get(position);
    }

    boolean hasAbsentLetter(int start) {
        return spoiled.get(start);
    }

    /** Whether the factor at a start of the pattern is the one at a position of a segment. */
    boolean isAt(int start, Symbols symbols, int position, Meter meter) {
        int same = codes.commonPrefix(start, symbols, position, k);
        compared += same / SYMBOLS_PER_STEP;
        meter.spend(same / SYMBOLS_PER_STEP);
        return same == k;
    }

    /** An earlier start with the same factor, or this start if none is known. */
    int earlierEqual(int start) {
        if (firstEqual == null && compared > (long) FREE_STEPS * letters.length) {
            firstEqual = firstStarts();
        }
        return firstEqual == null ? start : firstEqual[start];
    }

    private int[] firstStarts() {
        int[] starts = memory.ints(letters.length - k + 1);
        try (Scratch scratch = new Scratch(memory)) {
            scratch.charge(PatternFactors.bytesFor(letters.length));
            PatternFactors factors = new PatternFactors(letters, k);
            int[] firstOfFactor = scratch.ints(factors.factors());
            for (int start = starts.length - 1; start >= 0; start--) {
                firstOfFactor[factors.factorAt(start)] = start;
            }
            Arrays.setAll(starts, start -> firstOfFactor[factors.factorAt(start)]);
        }
        return starts;
    }
}
