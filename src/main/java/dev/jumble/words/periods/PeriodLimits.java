package dev.jumble.words.periods;

import dev.jumble.limits.Refusal;
import dev.jumble.words.Word;

/** The longest word that each period engine takes. Within these, the deadline and the allowance decide. */
public final class PeriodLimits {
    /** For {@code auto} with all or the non-trivial periods. */
    public static final int MAX_AUTO_LENGTH = 250_000;

    /** For {@code auto} with the non-deducible periods, which visits each trivial one too. */
    public static final int MAX_NONDEDUCIBLE_LENGTH = 100_000;

    /** For {@code brute-force} and {@code select}: the length squared times the number of letters. */
    public static final long MAX_PAIRWISE_STEPS = 200_000_000_000L;

    /** For the same two with the smallest period: the length times the number of letters. */
    public static final int MAX_TABLE_CELLS = 250_000_000;

    /** For {@code array} and {@code list}, which take cubic time. */
    public static final int MAX_CUBIC_LENGTH = 10_000;

    /** For {@code heap}, and so for the periods of every prefix. */
    public static final int MAX_HEAP_LENGTH = 20_000;

    private PeriodLimits() {}

    static void require(Word word, Selection selection, PeriodEngine engine) {
        int longest = longest(word.alphabetSize(), selection, engine);
        if (word.length() > longest) {
            throw Refusal.tooLarge("For this request the " + engine.label() + " engine takes at most " + longest
                    + " symbols, and the word has " + word.length() + ". Choose a shorter region, or "
                    + (engine == PeriodEngine.AUTO ? "select 'smallest'." : "use engine 'auto' without prefixes."));
        }
    }

    private static int longest(int letters, Selection selection, PeriodEngine engine) {
        return switch (engine) {
            case AUTO ->
                switch (selection) {
                    case ALL, NONTRIVIAL -> MAX_AUTO_LENGTH;
                    case NONDEDUCIBLE -> MAX_NONDEDUCIBLE_LENGTH;
                    case SMALLEST -> Word.MAX_LENGTH;
                };
            case BRUTE_FORCE, SELECT ->
                selection == Selection.SMALLEST
                        ? MAX_TABLE_CELLS / letters
                        : (int) Math.sqrt((double) MAX_PAIRWISE_STEPS / letters);
            case ARRAY, LIST -> MAX_CUBIC_LENGTH;
            case HEAP -> MAX_HEAP_LENGTH;
        };
    }
}
