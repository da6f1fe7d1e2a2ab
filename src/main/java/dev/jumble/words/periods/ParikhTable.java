package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;

/** The Parikh vector of every prefix: four bytes for each symbol and letter. Comparing factors costs a step a letter. */
final class ParikhTable {
    private final int letters;
    private final int[] counts;

    ParikhTable(Word word, Allowance memory, Meter meter) {
        letters = word.alphabetSize();
        counts = memory.ints((word.length() + 1) * letters);
        for (int i = 0; i < word.length(); i++) {
            System.arraycopy(counts, i * letters, counts, (i + 1) * letters, letters);
            counts[(i + 1) * letters + word.letters()[i]]++;
            meter.spend(letters);
        }
    }

    /** The occurrences of a letter before a position. */
    int rank(int letter, int position) {
        return counts[position * letters + letter];
    }

    /** Whether no letter is commoner in the piece than in the block. For equal lengths, the vectors are then equal. */
    boolean fits(int pieceStart, int pieceEnd, int blockStart, int blockEnd) {
        for (int letter = 0; letter < letters; letter++) {
            if (rank(letter, pieceEnd) - rank(letter, pieceStart) > rank(letter, blockEnd) - rank(letter, blockStart)) {
                return false;
            }
        }
        return true;
    }
}
