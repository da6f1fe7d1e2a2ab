package dev.jumble.formula;

import dev.jumble.text.Alphabet;

/** How a formula's symbols become the letters of one text. */
public interface Spelling {
    Alphabet alphabet();

    /** Whether symbols are words with spaces between them. */
    default boolean hasTokens() {
        return alphabet() == Alphabet.TOKENS;
    }

    /** The letters of typed symbols, cleaned as a pattern's are: at least one, or a refusal. */
    int[] letters(String typed);
}
