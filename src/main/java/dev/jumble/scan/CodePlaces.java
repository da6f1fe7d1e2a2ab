package dev.jumble.scan;

import dev.jumble.strings.PatternFactors;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.jspecify.annotations.Nullable;

/** Where in a list each code stands: by a table for ordinary alphabets, and by hashing for vast ones. */
public final class CodePlaces {
    private static final int LARGEST_TABLE = 1 << 16;

    /** Each code's place plus one, so that a new table is right for all the codes that the list lacks. */
    private final char[] table;

    private final @Nullable Int2IntOpenHashMap hashed;

    /** The {@link Vocabulary#ABSENT} codes are passed over. */
    public CodePlaces(int[] codes, int bound) {
        boolean small = bound <= LARGEST_TABLE && codes.length <= Character.MAX_VALUE;
        table = new char[small ? bound : 0];
        hashed = small ? null : new Int2IntOpenHashMap(codes.length, 0.5f);
        for (int slot = 0; slot < codes.length; slot++) {
            if (hashed != null) {
                hashed.put(codes[slot], slot + 1);
            } else if (codes[slot] != Vocabulary.ABSENT) {
                table[codes[slot]] = (char) (slot + 1);
            }
        }
    }

    /** A code's place in the list, or -1, which is {@link PatternFactors#FOREIGN}. */
    public int of(int code) {
        return (hashed == null ? table[code] : hashed.get(code)) - 1;
    }
}
