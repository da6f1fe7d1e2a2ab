package dev.jumble.index.jumbled;

import dev.jumble.limits.Allowance;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import org.jspecify.annotations.Nullable;

/** Decides exactly whether two windows have one Parikh vector, for keys that are only a hash. */
final class WindowEquality {
    private final Symbols symbols;
    private final @Nullable DigitCounts digits;
    private final int[] tally;

    /** The last pair found equal. Along a repeat, the next pair is this one moved by a step. */
    private int lastEarlier = -2;

    private int lastLater;
    private int lastLength;

    WindowEquality(Segment segment, int letters, Allowance memory) {
        symbols = segment.symbols();
        digits = segment.digits();
        tally = memory.ints(letters);
    }

    boolean same(int earlier, int later, int length) {
        if (!(length == 0 || followsLastPair(earlier, later, length) || sameCounts(earlier, later, length))) {
            return false;
        }
        lastEarlier = earlier;
        lastLater = later;
        lastLength = length;
        return true;
    }

    private boolean followsLastPair(int earlier, int later, int length) {
        return earlier == lastEarlier + 1
                && later == lastLater + 1
                && length == lastLength
                && symbols.get(earlier - 1) == symbols.get(later - 1)
                && symbols.get(earlier + length - 1) == symbols.get(later + length - 1);
    }

    private boolean sameCounts(int earlier, int later, int length) {
        if (digits != null
                && length <= DigitCounts.MAX_LENGTH
                && !digits.hasRareLetter(earlier, earlier + length)
                && !digits.hasRareLetter(later, later + length)) {
            return digits.between(earlier, earlier + length) == digits.between(later, later + length);
        }
        // Where the windows overlap they agree, so only the rest is compared.
        int size = Math.min(length, later - earlier);
        int other = later + length - size;
        for (int i = 0; i < size; i++) {
            tally[symbols.get(earlier + i)]++;
            tally[symbols.get(other + i)]--;
        }
        boolean same = true;
        for (int i = 0; i < size; i++) {
            same &= tally[symbols.get(earlier + i)] == 0;
            tally[symbols.get(earlier + i)] = 0;
        }
        for (int i = 0; !same && i < size; i++) {
            tally[symbols.get(other + i)] = 0;
        }
        return same;
    }
}
