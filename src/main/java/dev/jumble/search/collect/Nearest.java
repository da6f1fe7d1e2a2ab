package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Match;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest windows that do not overlap: the best, then the best that does not overlap it, and so on.
 *
 * <p>A window opens a bin, which takes all that start inside it. A window overlaps starts of at most three bins, or five across a seam, so
 * the N that are wanted lie in the best 3N or 5N bins. It keeps just the best window of each of those, and no window
 * farther than all of them need be looked at. At the end it takes them in order, and reads a bin again if its best is overlapped.
 */
public final class Nearest implements Collector<Nearest> {
    static final Comparator<Match> BEST_FIRST =
            Comparator.comparingInt(Match::distance).thenComparingLong(Match::start);
    private static final Comparator<Bin> BEST_BIN_FIRST = Comparator.comparing(bin -> bin.best, BEST_FIRST);

    /** Gives a collector the matches of a range of starts again. */
    public interface Rereading {
        void read(Region starts, Collector<?> collector);
    }

    private static final class Bin {
        /** Its first window, without any part past a seam. */
        final Region opening;

        /** One past its last start. Only a bin that has taken in one of a fork's can go beyond its first window. */
        long to;

        Match best;

        Bin(Region opening, long to, Match best) {
            this.opening = opening;
            this.to = to;
            this.best = best;
        }
    }

    private final Records records;
    private final Extent extent;
    private final int wanted;
    private final int bins;
    private final Rereading rereading;

    /** The worst comes first. */
    private final PriorityQueue<Bin> kept = new PriorityQueue<>(BEST_BIN_FIRST.reversed());

    /** Where the windows that are taken end, by their starts. One across a seam is two entries. */
    private final NavigableMap<Long, Long> covered;

    private @Nullable Bin latest;
    private int bound = Integer.MAX_VALUE - 1;

    public Nearest(Records records, Extent extent, int wanted, Rereading rereading) {
        this(records, extent, wanted, rereading, new TreeMap<>());
    }

    private Nearest(Records records, Extent extent, int wanted, Rereading rereading, NavigableMap<Long, Long> covered) {
        this.records = records;
        this.extent = extent;
        this.wanted = wanted;
        this.rereading = rereading;
        this.covered = covered;
        bins = wanted == 1 ? 1 : (extent == Extent.CIRCULAR ? 5 : 3) * wanted;
    }

    @Override
    public void collect(Block block) {
        block.forEach(block.from(), 0, match -> {
            if (match.distance() <= bound && !joinsLatest(match.start(), match.start() + 1, match) && isFree(match)) {
                keepLatest();
                latest = new Bin(parts(match).get(0), match.start() + 1, match);
            }
            return true;
        });
    }

    /** Adds starts to the latest bin if they begin in it. They come in order, so their best must be strictly nearer to displace its own. */
    private boolean joinsLatest(long from, long to, Match best) {
        if (latest == null || from >= latest.opening.to()) {
            return false;
        }
        latest.to = to;
        latest.best = best.distance() < latest.best.distance() && isFree(best) ? best : latest.best;
        return true;
    }

    private void keepLatest() {
        if (latest != null) {
            kept.add(latest);
            latest = null;
        }
        if (kept.size() > bins) {
            kept.remove();
        }
        if (kept.size() == bins) {
            bound = Math.min(bound, kept.element().best.distance() - 1);
        }
    }

    @Override
    public int maxDistance() {
        return Math.max(0, bound);
    }

    @Override
    public boolean isSatisfied() {
        return bound < 0;
    }

    @Override
    public Nearest fork() {
        Nearest fork = new Nearest(records, extent, wanted, rereading);
        fork.bound = bound;
        return fork;
    }

    @Override
    public void reduce(Nearest next) {
        next.keepLatest();
        List<Bin> later = new ArrayList<>(next.kept);
        later.sort(Comparator.comparingLong(bin -> bin.to));
        for (Bin bin : later) {
            if (bin.best.distance() <= bound && !joinsLatest(bin.opening.from(), bin.to, bin.best)) {
                keepLatest();
                latest = bin;
            }
        }
    }

    @Override
    public Answer answer(EngineName engine) {
        keepLatest();
        PriorityQueue<Bin> candidates = new PriorityQueue<>(BEST_BIN_FIRST);
        candidates.addAll(kept);
        List<Match> taken = new ArrayList<>();
        while (taken.size() < wanted && !candidates.isEmpty()) {
            Bin bin = candidates.remove();
            boolean free = isFree(bin.best);
            if (free) {
                taken.add(bin.best);
                parts(bin.best).forEach(part -> covered.put(part.from(), part.to()));
            }
            if (free ? bin.to > bin.opening.to() : findFree(bin)) {
                candidates.add(bin);
            }
        }
        return new Answer(taken.size(), taken, null, null, engine);
    }

    /** Reads a bin again for its best window that is not overlapped, and returns whether it has one. */
    private boolean findFree(Bin bin) {
        Nearest one = new Nearest(records, extent, 1, rereading, covered);
        rereading.read(new Region(Math.min(bin.to, firstUncovered(bin.opening.from())), bin.to), one);
        one.keepLatest();
        one.kept.forEach(found -> bin.best = found.best);
        return !one.kept.isEmpty();
    }

    private long firstUncovered(long position) {
        Map.Entry<Long, Long> before = covered.floorEntry(position);
        return before == null ? position : Math.max(position, before.getValue());
    }

    private boolean isFree(Match match) {
        if (!covered.isEmpty()) {
            for (Region part : parts(match)) {
                Map.Entry<Long, Long> before = covered.lowerEntry(part.to());
                if (before != null && before.getValue() > part.from()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A window's stretch of the text, or across a seam its two. */
    private List<Region> parts(Match match) {
        if (extent == Extent.CIRCULAR) {
            int record = records.at(match.start());
            long end = records.offset(record + 1);
            if (match.end() > end) {
                return List.of(
                        new Region(match.start(), end),
                        new Region(records.offset(record), match.end() - records.length(record)));
            }
        }
        return List.of(new Region(match.start(), match.end()));
    }
}
