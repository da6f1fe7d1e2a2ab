package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;

/**
 * Whether a head, or a tail, fits inside the longer block beside it. A longer block holds more, so one threshold for
 * each length answers in constant time. Finding them all takes linear time, and they take two bytes a symbol.
 */
final class Containment {
    /** For each piece, the least length of piece and block together; past the word's length if none will do. */
    private final int[] reaches;

    private Containment(Word word, int origin, int direction, Allowance memory, Meter meter) {
        int[] letters = word.letters();
        reaches = memory.ints(PeriodRows.widest(letters.length));
        reaches[0] = 1;
        // Each letter's count within the reach, less twice its count in the piece.
        int[] spare = memory.ints(word.alphabetSize());
        int reach = 0;
        for (int piece = 1; piece < reaches.length; piece++) {
            int letter = letters[origin + direction * (piece - 1)];
            spare[letter] -= 2;
            for (; spare[letter] < 0 && reach < letters.length; reach++) {
                spare[letters[origin + direction * reach]]++;
            }
            if (spare[letter] < 0) {
                reach = letters.length + 1;
            }
            reaches[piece] = Math.max(reach, 2 * piece + 1);
            meter.spend(1);
        }
        memory.release(4L * spare.length);
    }

    static Containment ofHeads(Word word, Allowance memory, Meter meter) {
        return new Containment(word, 0, 1, memory, meter);
    }

    static Containment ofTails(Word word, Allowance memory, Meter meter) {
        return new Containment(word, word.length() - 1, -1, memory, meter);
    }

    boolean fits(int piece, int period) {
        return piece + period >= reaches[piece];
    }

    /** The least length of this piece and a block that it fits in. It never falls as the piece grows. */
    int reach(int piece) {
        return reaches[piece];
    }
}
