package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Target;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A pattern's factors in a flat table, each at its rolling code: a few bits for each letter. Where the factors would need too
 * many bits, letters share codes or only a factor's first letters are coded. Windows then seem no farther than they are, so
 * the table is a filter, and no longer {@link #exact}.
 */
final class FactorTable {
    private static final int MOST_BITS = 18;

    /** A table may have so many bits however short the text is. */
    private static final int FREE_BITS = 10;

    /** Each of the text's codes as the bits that it rolls in. */
    final int[] digits = new int[1 << Byte.SIZE];

    final int bitsPerLetter;

    /** How many letters of a factor are coded. */
    final int coded;

    /** The number of factors in a window. */
    final int factors;

    final boolean exact;

    /** How often the pattern has each code. What the text cannot have is left out. */
    final int[] counts;

    /** Codes, each k of which in a row are a factor of the pattern. */
    final int[] pattern;

    final int k;

    static boolean suits(Vocabulary vocabulary) {
        return Symbols.widthFor(vocabulary.size()) == 1;
    }

    FactorTable(Target.Abelian target, Text text, Allowance memory) {
        this(target.letters(), target.letters(), 1, target.length(), text, memory);
        for (int i = 0; i < target.letters().size(); i++) {
            int code = text.vocabulary().code(target.letters().getInt(i));
            if (code != Vocabulary.ABSENT) {
                counts[digits[code]] = target.vector().counts().getInt(i);
            }
        }
    }

    FactorTable(Target.KAbelian target, Text text, Allowance memory) {
        this(target.letters(), target.pattern(), target.k(), target.length(), text, memory);
        int rolled = 0;
        int lastAbsent = -1;
        for (int end = 0; end < factors + coded - 1; end++) {
            int code = text.vocabulary().code(target.pattern().getInt(end));
            lastAbsent = code == Vocabulary.ABSENT ? end : lastAbsent;
            rolled = (rolled << bitsPerLetter | digits[Math.max(0, code)]) & (counts.length - 1);
            counts[rolled] += end - lastAbsent >= coded ? 1 : 0;
        }
    }

    private FactorTable(IntList letters, IntList pattern, int k, int length, Text text, Allowance memory) {
        Vocabulary vocabulary = text.vocabulary();
        int[] present = vocabulary.codes(letters).distinct().toArray();
        int room = Math.max(FREE_BITS, Math.min(MOST_BITS, Long.SIZE - Long.numberOfLeadingZeros(text.length() / 16)));
        int withOthers = bitsFor(Math.min(vocabulary.size(), present.length + 1));
        exact = (long) withOthers * k <= room;
        bitsPerLetter = exact ? withOthers : bitsFor(present.length);
        coded = Math.min(k, room / bitsPerLetter);
        factors = length - k + 1;
        Arrays.fill(digits, present.length & ((1 << bitsPerLetter) - 1));
        for (int digit = 0; digit < present.length; digit++) {
            digits[present[digit]] = digit;
        }
        counts = memory.ints(1 << (bitsPerLetter * coded));
        this.k = k;
        memory.charge(4L * pattern.size());
        this.pattern = CodeCounts.codesOf(pattern, vocabulary);
    }

    private static int bitsFor(int values) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, values - 1));
    }
}
