package dev.jumble.scan.factors;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Matcher;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.RareLetterSplit;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A pattern's factors for a flat table, each at its {@link FactorCodes number}. Where the factors would need too many bits, letters
 * share digits or only a factor's first letters are numbered. Windows then seem no farther than they are, so the table is a filter,
 * and no longer {@link #exact}.
 */
public final class FactorTable {
    private static final int MOST_BITS = 18;
    /** A table may have so many bits however short the text is. */
    private static final int FREE_BITS = 10;

    /** Codes, each k of which in a row are a factor of the pattern. */
    final int[] pattern;

    final int k;
    /** The number of factors in a window. */
    final int factors;

    public final boolean exact;

    private final IntUnaryOperator times;
    private final int letters;
    private final int room;
    private final Text text;
    private final FactorCodes.Digits digits;

    public static boolean suits(Vocabulary vocabulary) {
        return Symbols.widthFor(vocabulary.size()) == 1;
    }

    public FactorTable(Target.Abelian target, Text text, Allowance memory) {
        this(target.letters(), target.vector().counts()::getInt, 1, target, text, memory);
    }

    public FactorTable(Target.KAbelian target, Text text, Allowance memory) {
        this(target.pattern(), start -> 1, target.k(), target, text, memory);
    }

    private FactorTable(IntList word, IntUnaryOperator times, int k, Target target, Text text, Allowance memory) {
        this.times = times;
        this.text = text;
        this.k = k;
        memory.charge(4L * word.size());
        pattern = CodeCounts.codesOf(word, text.vocabulary());
        factors = target.length() - k + 1;
        letters = text.vocabulary().size();
        room = Math.max(FREE_BITS, Math.min(MOST_BITS, Long.SIZE - Long.numberOfLeadingZeros(text.length() / 16)));
        int[] present = text.vocabulary().codes(target.letters()).distinct().toArray();
        FactorCodes.Digits withOthers =
                k == 1 ? FactorCodes.Digits.BYTES : digits(present, Math.min(letters, present.length + 1));
        exact = withOthers.lettersIn(room) >= k;
        digits = exact ? withOthers : digits(present, present.length);
    }

    private static FactorCodes.Digits digits(int[] present, int values) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, values - 1));
        int[] ofCode = new int[1 << Byte.SIZE];
        Arrays.fill(ofCode, present.length & ((1 << bits) - 1));
        for (int digit = 0; digit < present.length; digit++) {
            ofCode[present[digit]] = digit;
        }
        return new FactorCodes.Digits(bits, ofCode, null);
    }

    /** In a packed segment, windows with no rare letter are read straight from the planes. */
    public Matcher matcher(Segment segment, Tolerance tolerance, CountKernel kernel, Meter meter, Allowance memory) {
        Symbols symbols = segment.symbols();
        int maxExcess = Math.min(factors, tolerance.maxExcess());

        Function<FactorCodes.Digits, Matcher> over = own -> {
            ExcessSlide slide = new ExcessSlide(symbols, this, own, meter, memory);
            boolean byCode = own.equals(FactorCodes.Digits.BYTES);
            // Whether a small part of a random window has enough foreign factors to rule it out.
            boolean jumps = foreignShare(slide.pattern, byCode) * factors > 4.0 * (maxExcess + 1);
            if (!jumps) {
                if (byCode && LetterSpans.suits(slide.pattern, factors)) {
                    return new LetterSpans(slide, symbols, maxExcess, memory);
                }
                if (FactorSpans.suits(factors, slide.pattern.length)) {
                    return new FactorSpans(
                            slide, new FactorCodes(symbols, own), symbols.length() - k + 1, maxExcess, kernel, memory);
                }
            }
            return new JumpingMatcher(slide, new ForeignFactors(this, symbols, meter, memory), maxExcess);
        };
        DigitCounts packed = segment.digits();
        if (packed == null || (exact && 2 * k > room)) {
            return over.apply(digits);
        }
        Matcher clear = over.apply(FactorCodes.Digits.of(packed.planes(), letters));
        return packed.planes().rare().count() == 0
                ? clear
                : new RareLetterSplit(packed, factors + k - 1).between(clear, over.apply(digits));
    }

    /** About how much of the text is factors that the pattern lacks. */
    private double foreignShare(int[] counts, boolean byCode) {
        return IntStream.range(0, byCode ? letters : counts.length)
                .filter(number -> counts[number] == 0)
                .mapToDouble(number -> byCode ? (double) text.count(number) / text.length() : 1.0 / counts.length)
                .sum();
    }

    /** How many letters of a factor are numbered. */
    int numbered(FactorCodes.Digits own) {
        return Math.min(k, own.lettersIn(room));
    }

    /** A table's size: a power of two above every number. */
    private int entries(FactorCodes.Digits own) {
        return own.equals(FactorCodes.Digits.BYTES)
                ? Integer.highestOneBit(2 * Math.max(1, letters) - 1)
                : 1 << (own.bits() * numbered(own));
    }

    /** How often the pattern has each number. What no window can have is left out. */
    int[] counts(FactorCodes.Digits own, Allowance memory) {
        int numbered = numbered(own);
        int[] counts = memory.ints(entries(own));
        int number = 0;
        int lastAbsent = -1;
        for (int end = 0; end < pattern.length - k + numbered; end++) {
            int digit = pattern[end] == Vocabulary.ABSENT ? -1 : own.ofCode()[pattern[end]];
            lastAbsent = digit < 0 ? end : lastAbsent;
            number = (number >>> own.bits()) | (Math.max(0, digit) << (own.bits() * (numbered - 1)));
            counts[number] += end - lastAbsent >= numbered ? times.applyAsInt(end - numbered + 1) : 0;
        }
        return counts;
    }
}
