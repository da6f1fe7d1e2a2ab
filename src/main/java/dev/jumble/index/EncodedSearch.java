package dev.jumble.index;

import dev.jumble.limits.Meter;
import dev.jumble.query.Engine;
import dev.jumble.query.Matcher;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.Ends;
import dev.jumble.scan.Items;
import dev.jumble.scan.SkippingMatcher;
import dev.jumble.scan.SymbolWindow;
import dev.jumble.scan.WindowTest;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One target against a k-encoding. A match lacks at most d/2 of the pattern's factors, so of any d/2 + 1 of them it
 * holds one. The rarest are taken as seeds, and only windows over their positions are looked at.
 */
public final class EncodedSearch implements Engine {
    /** With more lists than this, merging them costs more than it spares. */
    private static final int MOST_SEEDS = 64;

    private static final int FETCHED_SEEDS = 32;

    private final KEncoding encoding;
    private final Items items;
    private final Tolerance tolerance;
    private final @Nullable Ends ends;
    private final int length;

    /** The ranks of the seeds, or null if there are none and every window is a candidate. */
    private final int @Nullable [] seeds;

    EncodedSearch(KEncoding encoding, Items items, Tolerance tolerance, @Nullable Ends ends, int length) {
        this.encoding = encoding;
        this.items = items;
        this.tolerance = tolerance;
        this.ends = ends;
        this.length = length;
        seeds = rarest();
    }

    private int @Nullable [] rarest() {
        long[] byRarity = new long[items.size()];
        Arrays.setAll(
                byRarity, item -> (long) (encoding.occurrences(items.code(item)) / items.count(item)) << 32 | item);
        Arrays.sort(byRarity);
        IntList ranks = new IntArrayList();
        long covered = 0;
        for (int i = 0; i < byRarity.length && ranks.size() < MOST_SEEDS; i++) {
            int item = (int) byRarity[i];
            if (items.code(item) != Vocabulary.ABSENT) {
                ranks.add(items.code(item));
            }
            covered += items.count(item);
            if (covered > tolerance.maxExcess()) {
                return ranks.toIntArray();
            }
        }
        return null;
    }

    /** The share of the text's positions that are seeds: 1 if there are none. */
    public double seedDensity() {
        long positions = 0;
        for (int rank : seeds == null ? new int[0] : seeds) {
            positions += encoding.occurrences(rank);
        }
        return seeds == null ? 1 : (double) positions / encoding.encoded().length();
    }

    @Override
    public Matcher matcher(Segment segment, Meter meter) {
        WindowTest test = new SymbolWindow(encoding.encoded(), items, tolerance, meter);
        Matcher sliding = (ends == null ? test : test.after(ends.over(segment.symbols()))).everywhere(length);
        return new SkippingMatcher(
                encoding.encoded(), items, tolerance, sliding, seeds == null ? start -> start : new SeedCursor(seeds));
    }

    /** Gives the first window, from a start on, that holds a seed. */
    private final class SeedCursor implements IntUnaryOperator {
        private final int[] positions = encoding.positions();
        private final int[] ranks;
        private final int[] cursors;
        private int asked = Integer.MAX_VALUE;
        private int seed;

        /** For each list, the first entry whose surroundings are not yet fetched. */
        private final int[] fetched;

        /** Keeps the compiler from dropping the reads of {@link #fetchAhead}. */
        @SuppressWarnings("unused")
        private int sink;

        SeedCursor(int[] ranks) {
            this.ranks = ranks;
            fetched = new int[ranks.length];
            cursors = new int[ranks.length];
        }

        @Override
        public int applyAsInt(int start) {
            if (start < asked || start > seed) {
                seed = Integer.MAX_VALUE;
                for (int list = 0; list < ranks.length; list++) {
                    int end = encoding.firstPosition(ranks[list] + 1);
                    cursors[list] =
                            advance(start < asked ? encoding.firstPosition(ranks[list]) : cursors[list], end, start);
                    if (cursors[list] >= fetched[list]) {
                        fetched[list] = fetchAhead(cursors[list], end);
                    }
                    seed = Math.min(seed, cursors[list] < end ? positions[cursors[list]] : Integer.MAX_VALUE);
                }
            }
            asked = start;
            return Math.max(start, seed - items.length() + 1);
        }

        /** Reads what the next seeds will need. Here the cache misses overlap; in the matcher each would wait for the last. */
        private int fetchAhead(int cursor, int end) {
            Symbols encoded = encoding.encoded();
            int last = encoded.length() - 1;
            int stop = Math.min(end, cursor + FETCHED_SEEDS);
            for (int i = cursor; i < stop; i++) {
                sink += encoded.get(positions[i]) + encoded.get(Math.min(last, positions[i] + items.length() - 1));
            }
            return stop;
        }

        /** The first entry of a list that is at least {@code start}: usually one of the next few. */
        private int advance(int cursor, int end, int start) {
            for (int near = 0; near < 4; near++, cursor++) {
                if (cursor == end || positions[cursor] >= start) {
                    return cursor;
                }
            }
            int found = Arrays.binarySearch(positions, cursor, end, start);
            return found >= 0 ? found : ~found;
        }
    }
}
