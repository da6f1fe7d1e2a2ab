package dev.jumble.scan.mass;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Extent;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.query.Strand;
import dev.jumble.query.mass.Variants;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the windows of all {@link Peaks} in one segment, in one pass. A {@link Sieve} for each strand lists a {@link Stretch}'s
 * candidates, and their exact weights and letters decide. For one thread.
 */
public final class PeakScan implements Matcher {
    /** By a bit for the first sieve and one for the second. */
    private static final List<Strand> OF_SIEVES = List.of(Strand.BOTH, Strand.FORWARD, Strand.REVERSE, Strand.BOTH);

    /** Takes matches by start and then by end. A window comes once for each peak. */
    public interface Sink {
        void accept(int peak, int start, int end, Strand strand);

        /** Whether it wants no further start. */
        default boolean isFull() {
            return false;
        }
    }

    private final Peaks peaks;
    private final Segment segment;
    private final Strand strand;
    private final Meter meter;
    private final Stretch stretch;
    private final Sieve[] sieves;
    /** Whether no changes are to be checked, and no window can come twice. */
    private final boolean isPlain;

    /** For the window at hand: the intervals that hold it, the peaks that it matches, and by peak a bit for each sieve that says so. */
    private final int[] intervals;

    private final IntArrayList matched = new IntArrayList();
    private final byte[] matchedBy;

    public PeakScan(
            Peaks peaks, Text text, Segment segment, Strand strand, Extent extent, Meter meter, Allowance memory) {
        this.peaks = peaks;
        this.segment = segment;
        this.strand = strand;
        this.meter = meter;
        stretch = new Stretch(segment, extent, peaks.longest, memory);
        sieves = Stream.of(Strand.FORWARD, Strand.REVERSE)
                .filter(one -> strand == one || strand == Strand.BOTH)
                .map(one -> one == Strand.FORWARD ? peaks.any : peaks.any.reverseComplement(text.alphabet()))
                .map(mass -> new Sieve(peaks, stretch, mass, segment, text.vocabulary(), meter, memory))
                .toArray(Sieve[]::new);
        isPlain = sieves.length == 1 && peaks.any.table().variants().size() == 1;
        intervals = memory.ints(peaks.fullest);
        matchedBy = memory.bytes(isPlain ? 0 : peaks.size);
    }

    /** For one peak on one strand. */
    @Override
    public void find(int from, int to, Hits hits) {
        find(
                from,
                to,
                segment.length(),
                (peak, start, end, read) -> hits.spans().add(start, end, end));
    }

    /** Finds the matches that start in a range and on a line end by a bound, and returns the first start that it has not taken. */
    public int find(int from, int to, int bound, Sink sink) {
        SegmentRecords records = segment.records();
        int at = from;
        for (int record = records.at(from); at < to && !sink.isFull(); ) {
            record = records.at(at, record);
            stretch.read(records, record, at, to, bound);
            at += stretch.size == 0 ? stretch.starts : findInStretch(sink);
            meter.spend(1L + (long) stretch.size * sieves.length);
        }
        return at;
    }

    private int findInStretch(Sink sink) {
        for (Sieve sieve : sieves) {
            sieve.enter();
        }
        int taken = 0;
        while (taken < stretch.starts && !sink.isFull()) {
            int to = stretch.starts;
            for (Sieve sieve : sieves) {
                to = sieve.sift(taken, to);
            }
            taken = decide(to, sink);
        }
        return taken;
    }

    /** Goes through the sieves' windows that start before a place, in order, and returns the first start that it has not taken. */
    private int decide(int to, Sink sink) {
        Sieve one = sieves[0];
        Sieve other = sieves[sieves.length - 1];
        int others = sieves.length == 1 ? 0 : other.count;
        for (int i = 0, j = 0, last = -1; ; ) {
            long ofOne = i < one.count ? one.windows[i] : Long.MAX_VALUE;
            long ofOther = j < others ? other.windows[j] : Long.MAX_VALUE;
            long window = Math.min(ofOne, ofOther);
            int start = (int) (window >>> Integer.SIZE);
            int end = (int) window;
            if (start >= to || (sink.isFull() && start != last)) {
                return Math.min(start, to);
            }
            last = start;
            if (ofOne == window) {
                resolve(0, start, end, sink);
                i++;
            }
            if (ofOther == window) {
                resolve(1, start, end, sink);
                j++;
            }
            for (int k = 0; k < matched.size(); k++) {
                int peak = matched.getInt(k);
                sink.accept(
                        peak,
                        stretch.first + start,
                        stretch.first + end,
                        sieves.length == 1 ? strand : OF_SIEVES.get(matchedBy[peak]));
                matchedBy[peak] = 0;
            }
            matched.clear();
        }
    }

    /** Finds the peaks that want a window as one sieve's strand reads it. */
    private void resolve(int sieve, int start, int end, Sink sink) {
        int count = peaks.holding(sieves[sieve].bare(start, end), intervals);
        meter.spend(1L + count);
        int from = stretch.first + start;
        int to = stretch.first + end;
        if (isPlain || count == 0) {
            for (int i = 0; i < count; i++) {
                sink.accept(peaks.owners[intervals[i]], from, to, strand);
            }
            return;
        }
        Variants variants = peaks.any.table().variants();
        long stock = sieves[sieve].stock(start, end);
        int ends = sieves[sieve].ends(start, end);
        for (int i = 0; i < count; i++) {
            int peak = peaks.owners[intervals[i]];
            int variant = peaks.variants[intervals[i]];
            if (variants.anyFits(variant, variants.shift(variant), stock, ends)) {
                if (matchedBy[peak] == 0) {
                    matched.add(peak);
                }
                matchedBy[peak] |= (byte) (1 << sieve);
            }
        }
    }
}
