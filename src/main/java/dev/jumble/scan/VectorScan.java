package dev.jumble.scan;

import dev.jumble.limits.Meter;
import dev.jumble.query.Composition;
import dev.jumble.query.Engine;
import dev.jumble.query.EngineName;
import dev.jumble.query.Mass;
import dev.jumble.query.Matcher;
import dev.jumble.query.Offer;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.mass.MassFilter;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.scan.simd.PlaneKernel;
import dev.jumble.text.Alphabet;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Planes;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import dev.jumble.text.Weights;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * The prefix-sum scan. One subtraction and one comparison test a whole vector of windows, whatever the alphabet or the
 * length. A sum only filters: a candidate counts as a match when the weights prove it or an exact test passes it.
 */
public final class VectorScan implements Target.Cases<Optional<Offer>> {
    /** For an exact Parikh vector. */
    public static final double NANOS_PER_WINDOW = 0.04;

    /** A window that is only near a pattern is filtered by its first k - 1 letters alone, which many have. */
    private static final double NANOS_PER_LOOSE_WINDOW = 0.9 * WindowScan.NANOS_PER_WINDOW;

    /** For a simple condition. */
    private static final double NANOS_PER_TESTED_WINDOW = 0.2;

    private static final double NANOS_PER_WEIGHED_WINDOW = 0.7;

    /** Too many windows have any Parikh vector of fewer letters. */
    private static final int FEWEST_FILTERING_LETTERS = 16;

    private final Preparation with;
    private final Vocabulary vocabulary;
    private final Kernel kernel;

    private VectorScan(Preparation with) {
        this.with = with;
        vocabulary = with.text().vocabulary();
        kernel = with.kernel();
    }

    /** Empty where sums cannot filter for the target. */
    public static Optional<Offer> offer(Preparation with) {
        return with.query().target().match(new VectorScan(with));
    }

    @Override
    public Optional<Offer> abelian(Target.Abelian target) {
        if (target.tolerance().isExact()) {
            return scan(NANOS_PER_WINDOW, target, target::reverseComplement, stranded -> exact(stranded, with));
        }
        boolean measurable = !target.tolerance().sameSupport()
                && target.length() <= PlaneKernel.MAX_NEAR_LENGTH
                && (with.text().segments().stream().anyMatch(segment -> segment.digits() != null)
                        || rewritesToFewLetters());
        return !measurable ? Optional.empty() : scan(NANOS_PER_WINDOW, target, target::reverseComplement, this::near);
    }

    /** Whether ignore and equate leave four letters at most. If they leave more, chunks may still be packed, so a forced engine tries. */
    private boolean rewritesToFewLetters() {
        ReadingMode reading = with.query().reading();
        long fewer = vocabulary.codes(reading.ignored()).count()
                + reading.equated().stream()
                        .mapToLong(group -> Math.max(0, vocabulary.codes(group).count() - 1))
                        .sum();
        return reading.changesLetters()
                && (with.query().engine() == EngineName.VECTOR || vocabulary.size() - fewer <= Planes.DIGITS);
    }

    @Override
    public Optional<Offer> kAbelian(Target.KAbelian target) {
        return target.extended()
                        && (!target.tolerance().isExact()
                                || target.length() - target.k() + 1 < FEWEST_FILTERING_LETTERS)
                ? Optional.empty()
                : scan(
                        target.tolerance().isExact() ? NANOS_PER_WINDOW : NANOS_PER_LOOSE_WINDOW,
                        target,
                        target::reverseComplement,
                        this::filtered);
    }

    @Override
    public Optional<Offer> composition(Composition target) {
        return scan(
                NANOS_PER_TESTED_WINDOW,
                target,
                target::reverseComplement,
                stranded -> WindowScan.meeting(stranded, vocabulary, kernel));
    }

    @Override
    public Optional<Offer> mass(Mass target) {
        // Whether a forced engine is refused must not depend on what has been compiled so far.
        Kernel judged = with.query().engine() == EngineName.VECTOR ? Kernel.vectors() : kernel;
        return !MassFilter.suits(target, vocabulary, judged)
                ? Optional.empty()
                : scan(
                        NANOS_PER_WEIGHED_WINDOW * target.table().sums(),
                        target,
                        target::reverseComplement,
                        stranded -> (segment, meter, memory) ->
                                new MassFilter(stranded, segment, vocabulary, kernel, meter, memory));
    }

    private <T extends Target> Optional<Offer> scan(
            double nanosPerWindow, T forward, Function<Alphabet, T> reverse, Function<T, Engine> engine) {
        return Optional.of(with.scan(
                EngineName.VECTOR,
                nanosPerWindow,
                stranded -> engine.apply(
                        stranded.equals(forward)
                                ? forward
                                : reverse.apply(with.text().alphabet()))));
    }

    private Engine near(Target.Abelian target) {
        CodeCounts items = CodeCounts.of(target.vector(), vocabulary);
        Engine window = new WindowScan(with).abelian(target);
        return (segment, meter, memory) -> segment.digits() == null
                ? window.matcher(segment, meter, memory)
                : new DistanceMatcher(segment, items, target.tolerance(), kernel.planes(), meter);
    }

    /**
     * An equivalent window has the pattern's letters, and one that has just its factors has their first letters. One that is only near
     * it still starts as the pattern does.
     */
    private Engine filtered(Target.KAbelian pattern) {
        IntList shared = pattern.pattern()
                .subList(
                        0,
                        !pattern.tolerance().isExact()
                                ? pattern.k() - 1
                                : pattern.length() - (pattern.extended() ? pattern.k() - 1 : 0));
        Engine candidates = exact(CodeCounts.of(ParikhVector.of(shared.toIntArray()), vocabulary), kernel);
        if (pattern.extended()) {
            Engine window = new WindowScan(with).kAbelian(pattern);
            return (segment, meter, memory) ->
                    window.matcher(segment, meter, memory).among(candidates.matcher(segment, meter, memory));
        }
        FactorWindow.Prepared factors = new FactorWindow.Prepared(pattern, vocabulary, with.memory());
        Ends ends = new Ends(pattern, vocabulary);
        return (segment, meter, memory) -> factors.over(segment.symbols(), meter, memory)
                .after(ends.over(segment.symbols()))
                .among(candidates.matcher(segment, meter, memory));
    }

    /** For a target that has an {@link Target#exactVector}. */
    public static Engine exact(Target target, Preparation with) {
        return exact(
                CodeCounts.of(
                        Objects.requireNonNull(target.exactVector()),
                        with.text().vocabulary()),
                with.kernel());
    }

    private static Engine exact(CodeCounts items, Kernel kernel) {
        return items.hasAbsent() ? Engine.NOTHING : (segment, meter, memory) -> exact(segment, items, kernel, meter);
    }

    private static Matcher exact(Segment segment, CodeCounts items, Kernel kernel, Meter meter) {
        int length = items.length();
        short sum = items.sum(segment.weights());
        DigitCounts digits = segment.digits();
        if (digits == null) {
            Matcher sums = new SumMatcher(segment.sums(), length, sum, kernel);
            return length <= segment.weights().provenLength() ? sums : confirmed(sums, segment, items, meter);
        }
        int[] counts = RareLetterSplit.digitCounts(items, digits.planes());
        Matcher sums = PlaneMatcher.ofSum(digits, length, sum, counts[4] == 0, kernel);
        if (counts[4] > 0) {
            Matcher confirmed = confirmed(sums, segment, items, meter);
            RareLetterSplit stretches = new RareLetterSplit(digits, length);
            return (from, to, hits) -> stretches.findNearRareLetters(confirmed, from, to, hits);
        }
        if (length > DigitCounts.MAX_LENGTH) {
            return confirmed(sums, segment, items, meter);
        }
        if (Arrays.stream(counts).allMatch(count -> count <= Weights.GREATEST_PROVEN_COUNT)) {
            return sums;
        }
        long packed = DigitCounts.pack(counts[1], counts[2], counts[3]);
        WindowTest test = start -> digits.between(start, start + length) == packed ? 0 : WindowTest.NO_MATCH;
        return new ConfirmedSums(segment, length, sums, test);
    }

    private static Matcher confirmed(Matcher sums, Segment segment, CodeCounts items, Meter meter) {
        return new ConfirmedSums(
                segment, items.length(), sums, new SymbolWindow(segment, items, Tolerance.EXACT, meter));
    }
}
