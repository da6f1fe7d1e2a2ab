package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.Variants;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the windows of a {@link Stretch} that one strand's enzyme leaves and whose weight passes the map of {@link Peaks}, by start
 * and then by end. Positions are the stretch's own. For one thread.
 */
final class Sieve {
    /** It takes no further start once it has listed so many. */
    private static final int MOST_LISTED = 1 << 14;
    /** A block ends early where its starts would need so many more lengths than twice those of the first. */
    private static final int SPARE_LENGTHS = 16;

    final Balance balance;
    /** Each is a start in its upper half, and an end. */
    long[] windows = {};

    int count;

    private final Peaks peaks;
    private final Stretch stretch;
    private final @Nullable Digestion digestion;
    private final Meter meter;
    private final Allowance memory;
    /** By code, and 0 for a letter that is in no match. */
    private final long[] weights = new long[1 << Byte.SIZE];

    private final long[] stockOfCode = new long[1 << Byte.SIZE];

    /** Prefix sums, which may wrap round: of weights, of {@link Variants stocks}, and with no enzyme of weights in the map's bins. */
    private final long[] sums;

    private final long[] stocks;
    private final int[] bins;
    /** Where the letters with no weight are, and then the stretch's end. */
    private final int[] stops;
    /** Where the enzyme cuts, and then a place past the end. */
    private final int[] borders;

    private int borderCount;

    /** Where a chain begins after a lost methionine, and then a place past the end. */
    private final int[] clipped;

    /** For the block at hand: each band's shortest and longest length, and the windows before they are put in order. */
    private final int[] lengths;

    private final int[] ofStart = new int[Long.SIZE + 1];
    private long[] unordered = {};

    /** The mass is any of the peaks, as this strand reads it. */
    Sieve(
            Peaks peaks,
            Stretch stretch,
            Mass mass,
            Segment segment,
            Vocabulary vocabulary,
            Meter meter,
            Allowance memory) {
        this.peaks = peaks;
        this.stretch = stretch;
        digestion = mass.digestion();
        balance = new Balance(mass.table(), digestion, peaks.most, segment, vocabulary, meter, memory);
        this.meter = meter;
        this.memory = memory;
        Arrays.setAll(weights, code -> balance.byCode()[code] > peaks.most ? 0 : balance.byCode()[code]);
        sums = memory.longs(stretch.codes.length);
        stops = memory.ints(sums.length);
        bins = memory.ints(digestion == null ? sums.length : 0);
        borders = memory.ints(digestion == null ? 0 : sums.length);
        lengths = memory.ints(peaks.bands.length);
        clipped = memory.ints(digestion != null && mass.table().chain().clips() ? sums.length : 1);

        List<IntList> groups = mass.table().groups();
        stocks = memory.longs(groups.isEmpty() ? 0 : sums.length);
        for (int group = 0; group < groups.size(); group++) {
            for (int letter : groups.get(group)) {
                int code = vocabulary.code(letter);
                if (code != Vocabulary.ABSENT) {
                    stockOfCode[code] = mass.table().variants().stock(group, 1);
                }
            }
        }
    }

    /** Weighs what the stretch has just read. */
    void enter() {
        byte[] codes = stretch.codes;
        int size = stretch.size;
        long sum = 0;
        int stopCount = 0;
        for (int i = 1; i <= size; i++) {
            long weight = weights[codes[i] & 0xFF];
            if (weight == 0) {
                stops[stopCount++] = i - 1;
            }
            sum += weight;
            sums[i] = sum;
        }
        stops[stopCount] = size;
        long stock = 0;
        for (int i = 1, last = stocks.length == 0 ? 0 : size; i <= last; i++) {
            stock += stockOfCode[codes[i] & 0xFF];
            stocks[i] = stock;
        }
        if (stretch.extent == Extent.WHOLE) {
            return;
        }
        if (balance.sites != null) {
            borderCount = balance.sites.list(stretch, borders);
            borders[borderCount] = size + 1;
            clipped[balance.sites.listClipped(stretch, clipped)] = size + 1;
        } else {
            for (int i = 0, dropped = peaks.dropped; i <= size; i++) {
                bins[i] = (int) (sums[i] >>> dropped);
            }
        }
    }

    long bare(int start, int end) {
        return sums[end] - sums[start];
    }

    /** A long window is taken in pieces, in which no count can leave its field. */
    long stock(int start, int end) {
        Variants variants = peaks.any.table().variants();
        long stock = 0;
        for (int from = start, to; stocks.length > 0 && from < end; from = to) {
            to = from + Math.min(end - from, variants.fullField);
            stock = variants.joined(stock, stocks[to] - stocks[from]);
        }
        return stock;
    }

    int ends(int start, int end) {
        return balance.ends(
                stretch.codes[start + 1] & 0xFF, stretch.codes[end] & 0xFF, stretch.first + start, stretch.first + end);
    }

    /** Lists anew for a range of starts, and returns the first that it has not taken. */
    int sift(int from, int to) {
        count = 0;
        if (stretch.extent == Extent.WHOLE) {
            if (stops[0] == stretch.size
                    && (balance.sites == null || balance.sites.leaves(stretch.first, stretch.first + stretch.size))) {
                makeRoom(1);
                offer(0, stretch.size);
            }
            return to;
        }
        return digestion == null ? siftAll(from, to) : siftCut(digestion, from, to);
    }

    private void makeRoom(int more) {
        if (count + more > windows.length) {
            windows = memory.resized(windows, 2 * (count + more));
        }
    }

    private void offer(int start, int end) {
        windows[count] = ((long) start << Integer.SIZE) | end;
        count += Peaks.passes(peaks.map, (int) (bare(start, end) >>> peaks.dropped));
    }

    /** With an enzyme, a start has its next few borders for ends. If one cut end is enough, a border has all ends up to those. */
    private int siftCut(Digestion rule, int from, int to) {
        int start = from;
        // The first border that is not before the start, and the first that may be heavy enough.
        int next = 0;
        int heavy = 0;
        for (int stop = 0, clip = 0; count < MOST_LISTED; start++) {
            while (borders[next] < start) {
                next++;
            }
            while (clipped[clip] < start) {
                clip++;
            }
            start = rule.semi() ? start : Math.min(borders[next], clipped[clip]);
            if (start >= to) {
                return to;
            }
            while (stops[stop] < start) {
                stop++;
            }
            boolean isBorder = borders[next] == start;
            next += isBorder ? 1 : 0;
            int last = (int) Math.min(borderCount, (long) next + rule.missed());
            int limit = Math.min(Math.min(stops[stop], start + stretch.longest), borders[last]);
            if (rule.semi() && (isBorder || clipped[clip] == start)) {
                int end = endFrom(peaks.least, start, limit);
                makeRoom(limit + 1 - end);
                meter.spend(limit + 1L - end);
                for (; end <= limit && bare(start, end) <= peaks.most; end++) {
                    offer(start, end);
                }
                continue;
            }
            heavy = Math.max(heavy, next);
            while (borders[heavy] <= limit && bare(start, borders[heavy]) < peaks.least) {
                heavy++;
            }
            int border = heavy;
            for (; borders[border] <= limit && bare(start, borders[border]) <= peaks.most; border++) {
                makeRoom(1);
                offer(start, borders[border]);
            }
            meter.spend(border - heavy);
        }
        return start;
    }

    /** The first end at which a window weighs so much, or one past a limit. */
    private int endFrom(long weight, int start, int limit) {
        int light = start;
        for (int step = Integer.highestOneBit(limit - start); step > 0; step >>= 1) {
            int end = Math.min(limit, light + step);
            light += (end - light) & (int) ((bare(start, end) - weight) >> 63);
        }
        return light + 1;
    }

    /** With no enzyme, a block of starts is tried at one length after another, in loops that have no branch. */
    private int siftAll(int from, int to) {
        int first = from;
        for (int next = 0; first < to && count < MOST_LISTED; ) {
            while (stops[next] < first) {
                next++;
            }
            int stop = stops[next];
            int size = Math.min(Long.SIZE, Math.min(to, stop) - first);
            long tried = 1;
            for (int band = 0; size > 0 && band < lengths.length; band += 2) {
                size = findLengths(band, first, size, stop);
                tried += lengths[band + 1] - lengths[band] + 1;
            }
            if (size > 0) {
                size = (int) Math.min(size, 1 + MOST_LISTED / tried);
                siftBlock(first, size, stop, (int) (size * tried));
                meter.spend(size * (tried + lengths.length));
            }
            first += Math.max(1, size);
        }
        return first;
    }

    /** Finds the lengths that bring a block's starts into a band, and returns how many of the starts these serve. */
    private int findLengths(int band, int first, int size, int stop) {
        long low = peaks.bands[band];
        long high = peaks.bands[band + 1];
        int limit = Math.min(stop, first + stretch.longest);
        if (limit == stop && bare(first, stop) < low) {
            lengths[band] = 1;
            lengths[band + 1] = 0;
            return size;
        }
        int shortest = endFrom(low, first, limit) - first;
        int longest = endFrom(high + 1, first, limit) - first - 1;
        int room = 2 * (longest - shortest + 1) + SPARE_LENGTHS;
        int start = first + 1;
        for (; start < first + size; start++) {
            while (bare(start, Math.min(stop, start + shortest - 1)) >= low && longest - shortest < room) {
                shortest--;
            }
            while (start + longest < stop
                    && bare(start, start + longest + 1) <= high
                    && longest < stretch.longest
                    && longest - shortest < room) {
                longest++;
            }
            if (longest - shortest >= room) {
                break;
            }
        }
        lengths[band] = shortest;
        lengths[band + 1] = longest;
        return start - first;
    }

    private void siftBlock(int first, int size, int stop, int most) {
        unordered = most <= unordered.length ? unordered : memory.resized(unordered, 2 * most);
        Arrays.fill(ofStart, 0);
        int found = 0;
        for (int band = 0, length = 0; band < lengths.length; band += 2) {
            for (length = Math.max(length, lengths[band]); length <= lengths[band + 1]; length++) {
                long passed = passed(bins, peaks.map, first, Math.min(first + size, stop + 1 - length), length);
                for (; passed != 0; passed &= passed - 1) {
                    int start = first + Long.numberOfTrailingZeros(passed);
                    ofStart[start - first + 1]++;
                    unordered[found++] = ((long) start << Integer.SIZE) | (start + length);
                }
            }
        }
        makeRoom(found);
        for (int i = 0, before = count; found > 0 && i < size; i++) {
            before += ofStart[i];
            ofStart[i] = before;
        }
        for (int i = 0; i < found; i++) {
            windows[ofStart[(int) (unordered[i] >>> Integer.SIZE) - first]++] = unordered[i];
        }
        count += found;
    }

    /** A bit for each of at most 64 starts. */
    private static long passed(int[] bins, int[] map, int from, int to, int length) {
        long passed = 0;
        for (int start = to - 1; start >= from; start--) {
            passed = 2 * passed + Peaks.passes(map, bins[start + length] - bins[start]);
        }
        return passed;
    }
}
