package dev.jumble.words;

import dev.jumble.limits.Refusal;

/** The checks that several analyses make of a request. Each blames a field by its JSON name. */
public final class ArgumentChecks {
    private ArgumentChecks() {}

    public static void requireAtLeast(String field, int value, int least) {
        if (value < least) {
            throw Refusal.invalid(field, field + " must be at least " + least + ", not " + value + ".");
        }
    }

    static void requireSymbols(String field, int[] symbols) {
        if (symbols.length == 0) {
            throw Refusal.invalid(field, "'" + field + "' is empty. Give it at least one symbol.");
        }
        for (int symbol : symbols) {
            if (symbol < 0) {
                throw new IllegalArgumentException("Negative symbol " + symbol + " in " + field);
            }
        }
    }
}
