package dev.jumble.index.kencoding;

import dev.jumble.limits.Meter;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.Ends;
import dev.jumble.scan.SkippingMatcher;
import dev.jumble.scan.SymbolWindow;
import dev.jumble.scan.WindowTest;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One target against an encoded segment. A match lacks at most d/2 of the pattern's factors, so of any d/2 + 1 of them it
 * holds one. The rarest are taken as seeds, and only windows over their positions are looked at. Other rare ones make a second set of seeds, which a window must hold one of too.
 */
final class EncodedSearch {
    /** With more lists than this, merging them costs more than it spares. */
    private static final int MOST_SEEDS = 64;

    private final EncodedSegment encoding;
    private final CodeCounts items;
    private final Tolerance tolerance;
    private final @Nullable Ends ends;

    /** Up to two sets of ranks, the rarer first. With none, every window is a candidate. */
    private final List<int[]> seeds;

    EncodedSearch(EncodedSegment encoding, CodeCounts items, Tolerance tolerance, @Nullable Ends ends) {
        this.encoding = encoding;
        this.items = items;
        this.tolerance = tolerance;
        this.ends = ends;
        seeds = rarest();
    }

    private List<int[]> rarest() {
        long[] byRarity = new long[items.size()];
        Arrays.setAll(
                byRarity, item -> (long) (encoding.occurrences(items.code(item)) / items.count(item)) << 32 | item);
        Arrays.sort(byRarity);
        List<int[]> sets = new ArrayList<>();
        IntList ranks = new IntArrayList();
        long covered = 0;
        for (int i = 0; i < byRarity.length && ranks.size() < MOST_SEEDS && sets.size() < 2; i++) {
            int item = (int) byRarity[i];
            if (items.code(item) != Vocabulary.ABSENT) {
                ranks.add(items.code(item));
            }
            covered += items.count(item);
            if (covered > tolerance.maxExcess()) {
                sets.add(ranks.toIntArray());
                ranks.clear();
                covered = 0;
                // The next rarest tend to overlap these in the pattern, and so to occur just where they do.
                i += byRarity.length / 8;
            }
        }
        return sets;
    }

    /** How many positions are among the rarer seeds: all, if there are none. */
    long seeds() {
        return seeds.isEmpty()
                ? encoding.encoded().length()
                : Arrays.stream(seeds.get(0)).mapToLong(encoding::occurrences).sum();
    }

    private IntUnaryOperator candidates(Meter meter) {
        return switch (seeds.size()) {
            case 0 -> start -> start;
            case 1 -> new SeedCursor(seeds.get(0), meter);
            default -> new Leapfrog(new SeedCursor(seeds.get(0), meter), new SeedCursor(seeds.get(1), meter));
        };
    }

    /** Gives the first window, from a start on, that two cursors agree on. It reads only their lists, and not the text. */
    private static final class Leapfrog implements IntUnaryOperator {
        private final SeedCursor one;
        private final SeedCursor other;
        private int asked = Integer.MAX_VALUE;
        private int found;

        Leapfrog(SeedCursor one, SeedCursor other) {
            this.one = one;
            this.other = other;
        }

        @Override
        public int applyAsInt(int start) {
            if (start < asked || start > found) {
                int proposed;
                found = start;
                do {
                    proposed = one.applyAsInt(found);
                    found = other.applyAsInt(proposed);
                } while (found != proposed);
            }
            asked = start;
            return found;
        }
    }

    Matcher matcher(Meter meter) {
        WindowTest test = new SymbolWindow(encoding.encoded(), items, tolerance, meter);
        Matcher sliding =
                (ends == null ? test : test.after(ends.over(encoding.segment().symbols()))).everywhere();
        return new SkippingMatcher(encoding.encoded(), items, tolerance, sliding, candidates(meter), meter);
    }

    /** Gives the first window, from a start on, that holds a seed. */
    private final class SeedCursor implements IntUnaryOperator {
        private final int[] positions = encoding.positions();
        private final int[] ranks;
        private final int[] cursors;
        private final Meter meter;
        private int asked = Integer.MAX_VALUE;
        private int seed;

        SeedCursor(int[] ranks, Meter meter) {
            this.meter = meter;
            this.ranks = ranks;
            cursors = new int[ranks.length];
        }

        @Override
        public int applyAsInt(int start) {
            if (start < asked || start > seed) {
                seed = Integer.MAX_VALUE;
                meter.spend(ranks.length);
                for (int list = 0; list < ranks.length; list++) {
                    int end = encoding.firstPosition(ranks[list] + 1);
                    cursors[list] =
                            advance(start < asked ? encoding.firstPosition(ranks[list]) : cursors[list], end, start);
                    seed = Math.min(seed, cursors[list] < end ? positions[cursors[list]] : Integer.MAX_VALUE);
                }
            }
            asked = start;
            return Math.max(start, seed - items.length() + 1);
        }

        /** The first entry of a list that is at least {@code start}: usually one of the next few. */
        private int advance(int cursor, int end, int start) {
            for (int near = 0; near < 16; near++, cursor++) {
                if (cursor == end || positions[cursor] >= start) {
                    return cursor;
                }
            }
            int found = Arrays.binarySearch(positions, cursor, end, start);
            return found >= 0 ? found : ~found;
        }
    }
}
