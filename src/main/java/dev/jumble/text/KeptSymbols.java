package dev.jumble.text;

import dev.jumble.limits.Meter;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds the runs of a segment's symbols that are not ignored. Where only rare letters are, it reads their runs and no letter. */
final class KeptSymbols {
    private final Symbols symbols;
    private final BitSet ignored;
    private final Meter meter;

    /** The segment's planes, if it has them and all their digits are kept. */
    private final @Nullable Planes planes;

    KeptSymbols(Segment segment, BitSet ignored, Meter meter) {
        this.ignored = ignored;
        this.meter = meter;
        symbols = segment.symbols();
        Planes packed = symbols.planes();
        planes = packed != null && ignored.stream().allMatch(code -> packed.digit(code) < 0) ? packed : null;
    }

    /** The first kept symbol of a range, or its end. */
    int next(int from, int to) {
        if (planes == null) {
            return pass(from, to, true);
        }
        Runs rare = planes.rare();
        int at = from;
        for (int run = rare.after(from); at < to && rare.start(run) <= at && ignored.get(planes.rareCode(run)); run++) {
            at = Math.min(to, rare.end(run));
            meter.spend(1);
        }
        return at;
    }

    /** The first ignored symbol of a range, or its end. */
    int runEnd(int from, int to) {
        if (ignored.isEmpty()) {
            return to;
        }
        if (planes == null) {
            return pass(from, to, false);
        }
        Runs rare = planes.rare();
        int run = rare.after(from);
        while (rare.start(run) < to && !ignored.get(planes.rareCode(run))) {
            run++;
        }
        return Math.max(from, Math.min(to, rare.start(run)));
    }

    /** Where the symbols from a position on stop being ignored, or stop being kept. */
    private int pass(int from, int to, boolean ofIgnored) {
        int at = from;
        for (int pause = from; at == pause && at < to; ) {
            int began = at;
            pause = at + Math.min(Meter.STEPS_BETWEEN_CHECKS, to - at);
            while (at < pause && ignored.get(symbols.get(at)) == ofIgnored) {
                at++;
            }
            meter.spend(at - began);
        }
        return at;
    }
}
