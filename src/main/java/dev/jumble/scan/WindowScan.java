package dev.jumble.scan;

import dev.jumble.formula.Gauges;
import dev.jumble.limits.Meter;
import dev.jumble.query.Composition;
import dev.jumble.query.Engine;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Matcher;
import dev.jumble.query.Offer;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.columns.ConditionMatcher;
import dev.jumble.scan.factors.FactorTable;
import dev.jumble.scan.mass.MassMatcher;
import dev.jumble.scan.mass.PeakScan;
import dev.jumble.scan.mass.Peaks;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.List;

/** The sliding window, for every kind of target: linear time in the text, and memory linear in the pattern. */
public final class WindowScan implements Target.Cases<Engine> {
    public static final double NANOS_PER_WINDOW = 5;

    private static final double NANOS_PER_TABLE_WINDOW = 1.5;

    /** From so many factors on, jumping at the sight of a foreign one beats reading every prefix sum. */
    private static final int FEWEST_JUMPED = 50;

    private static final double NANOS_PER_JUMPED_WINDOW = 0.03;
    /** Whole records are only added up. */
    private static final double NANOS_PER_WEIGHED_SYMBOL = 0.6;

    /** A peak scan reads a window's length anew for each block of starts, where two ends would just move on. */
    private static final int LONGEST_SCANNED_MASS = 1 << 10;

    private final Vocabulary vocabulary;
    private final Preparation with;

    WindowScan(Preparation with) {
        vocabulary = with.text().vocabulary();
        this.with = with;
    }

    public static Offer offer(Preparation with) {
        return with.scan(EngineName.WINDOW, nanosPerWindow(with), target -> target.match(new WindowScan(with)));
    }

    private static double nanosPerWindow(Preparation with) {
        if (with.query().target() instanceof Mass && with.query().reading().extent() == Extent.WHOLE) {
            return NANOS_PER_WEIGHED_SYMBOL;
        }
        if (!FactorTable.suits(with.text().vocabulary())
                || !(with.query().target() instanceof Target.KAbelian pattern && pattern.extended())) {
            return NANOS_PER_WINDOW;
        }
        int factors = pattern.length() - pattern.k() + 1;
        boolean mostAreForeign = 2.0 * factors < Math.pow(pattern.letters().size(), Math.min(pattern.k(), 6));
        return pattern.tolerance().isExact() && mostAreForeign && factors >= FEWEST_JUMPED
                ? NANOS_PER_JUMPED_WINDOW
                : NANOS_PER_TABLE_WINDOW;
    }

    @Override
    public Engine abelian(Target.Abelian target) {
        Tolerance tolerance = target.tolerance();
        CodeCounts items = CodeCounts.of(target.vector(), vocabulary);
        if (!tolerance.isExact() && FactorTable.suits(vocabulary)) {
            FactorTable table = new FactorTable(target, with.text(), with.memory());
            return (segment, meter, memory) -> {
                Matcher near = table.matcher(segment, tolerance, with.kernel().counts(), meter, memory);
                return tolerance.sameSupport() ? new SymbolWindow(segment, items, tolerance, meter).among(near) : near;
            };
        }
        return (segment, meter, memory) -> letters(segment, items, target.tolerance(), meter);
    }

    @Override
    public Engine kAbelian(Target.KAbelian target) {
        FactorTable table = FactorTable.suits(vocabulary) && target.extended()
                ? new FactorTable(target, with.text(), with.memory())
                : null;
        if (table != null && table.exact && !target.tolerance().sameSupport()) {
            return (segment, meter, memory) ->
                    table.matcher(segment, target.tolerance(), with.kernel().counts(), meter, memory);
        }
        FactorWindow.Prepared factors = new FactorWindow.Prepared(target, vocabulary, with.memory());
        Ends ends = new Ends(target, vocabulary);
        return (segment, meter, memory) -> {
            WindowTest test = factors.over(segment.symbols(), meter, memory).after(ends.over(segment.symbols()));
            return table == null
                    ? test.everywhere()
                    : test.among(table.matcher(
                            segment, target.tolerance(), with.kernel().counts(), meter, memory));
        };
    }

    @Override
    public Engine composition(Composition target) {
        return meeting(target, vocabulary, Kernel.portable());
    }

    static Engine meeting(Composition target, Vocabulary vocabulary, Kernel kernel) {
        return (segment, meter, memory) -> target.hasOneLength()
                ? new ConditionMatcher(
                        segment, vocabulary, target.length(), target.condition(), kernel.counts(), meter, memory)
                : new RecordMatcher(
                        segment.records(), target.condition(), new Gauges(segment, vocabulary, meter, memory));
    }

    @Override
    public Engine mass(Mass target) {
        Text text = with.text();
        // A circle has been unrolled by now.
        Extent extent = with.query().reading().extent() == Extent.WHOLE ? Extent.WHOLE : Extent.ANY;
        boolean scans = Peaks.suit(target, text, extent)
                && (extent == Extent.WHOLE || target.longest() <= LONGEST_SCANNED_MASS);
        return (segment, meter, memory) -> scans
                ? new PeakScan(
                        new Peaks(List.of(target), text, memory), text, segment, Strand.FORWARD, extent, meter, memory)
                : new MassMatcher(target, segment, vocabulary, meter, memory);
    }

    /** An exact search slides over every window, as published. An approximate one skips. */
    private static Matcher letters(Segment segment, CodeCounts items, Tolerance tolerance, Meter meter) {
        Matcher sliding = new SymbolWindow(segment, items, tolerance, meter).everywhere();
        return tolerance.isExact()
                ? sliding
                : new SkippingMatcher(segment.symbols(), items, tolerance, sliding, start -> start, meter);
    }
}
