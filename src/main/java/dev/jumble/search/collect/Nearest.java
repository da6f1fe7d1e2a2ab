package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Match;
import dev.jumble.text.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest windows that do not overlap: the best, then the best that does not overlap it, and so on.
 *
 * <p>The starts are cut into bins a window long. A window overlaps starts of at most three bins, or five across a seam, so
 * the N that are wanted lie in the best 3N or 5N bins. It keeps just the best window of each of those, and no window
 * farther than all of them need be looked at. At the end it takes them in order, and reads a bin again if its best is overlapped.
 */
public final class Nearest implements Collector<Nearest> {
    static final Comparator<Match> BEST_FIRST =
            Comparator.comparingInt(Match::distance).thenComparingLong(Match::start);

    /** Gives a collector the matches of a range of starts again. */
    public interface Rereading {
        void read(Region starts, Collector<?> collector);
    }

    private final SearchSpace space;
    private final int length;
    private final int wanted;
    private final int bins;
    private final Rereading rereading;

    /** The best window of each kept bin, the worst of them first. */
    private final PriorityQueue<Match> kept = new PriorityQueue<>(BEST_FIRST.reversed());

    /** The best so far of the latest bin. */
    private @Nullable Match latest;

    private int bound;

    public Nearest(SearchSpace space, int length, int wanted, Rereading rereading) {
        this(space, length, wanted, rereading, Integer.MAX_VALUE - 1);
    }

    private Nearest(SearchSpace space, int length, int wanted, Rereading rereading, int bound) {
        this.space = space;
        this.length = length;
        this.wanted = wanted;
        this.rereading = rereading;
        this.bound = bound;
        bins = wanted == 1 ? 1 : (space.extent() == Extent.CIRCULAR ? 5 : 3) * wanted;
    }

    @Override
    public void collect(Block block) {
        block.forEach(block.from(), 0, match -> {
            add(match);
            return true;
        });
    }

    /** Matches come in order, so a later one must be strictly nearer to displace another. */
    private void add(Match match) {
        if (match.distance() > bound) {
            return;
        }
        if (latest != null && latest.start() / length != match.start() / length) {
            keepLatest();
        }
        latest = latest == null || match.distance() < latest.distance() ? match : latest;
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
            bound = Math.min(bound, kept.element().distance() - 1);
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
    public boolean takesDerived() {
        return true;
    }

    @Override
    public Nearest fork() {
        return new Nearest(space, length, wanted, rereading, bound);
    }

    @Override
    public void reduce(Nearest next) {
        next.keepLatest();
        next.kept.stream().sorted(Comparator.comparingLong(Match::start)).forEach(this::add);
    }

    @Override
    public Answer answer(EngineName engine) {
        keepLatest();
        PriorityQueue<Match> candidates = new PriorityQueue<>(BEST_FIRST);
        candidates.addAll(kept);
        Overlapped overlapped = new Overlapped();
        List<Match> taken = new ArrayList<>();
        while (taken.size() < wanted && !candidates.isEmpty()) {
            Match best = candidates.remove();
            if (overlapped.firstFree(best.start()) == best.start()) {
                taken.add(space.original(best));
                overlapped.addAround(best.start());
            } else {
                bestFree(best.start() / length * length, overlapped).ifPresent(candidates::add);
            }
        }
        return new Answer(taken.size(), taken, null, null, engine);
    }

    private Optional<Match> bestFree(long bin, Overlapped overlapped) {
        Nearest one = new Nearest(space, length, 1, rereading);
        long end = Math.min(bin + length, space.region().to());
        for (long from = overlapped.firstFree(Math.max(bin, space.region().from())); from < end; ) {
            long to = Math.min(end, overlapped.firstAfter(from));
            rereading.read(new Region(from, to), one);
            from = overlapped.firstFree(to);
        }
        return Optional.ofNullable(one.latest);
    }

    /** The starts of the windows that overlap one that is taken, as ranges by their first. */
    private final class Overlapped {
        private final TreeMap<Long, Long> ranges = new TreeMap<>();

        void addAround(long start) {
            int record = space.text().records().at(start);
            long first = space.text().records().offset(record) + space.lead();
            int own = space.ownLength(record);
            for (int turn = -1; turn <= 1; turn++) {
                long centre = start + (long) turn * own;
                if (turn == 0 || space.extent() == Extent.CIRCULAR) {
                    add(Math.max(first, centre - length + 1), Math.min(first + own, centre + length));
                }
            }
        }

        private void add(long from, long to) {
            if (from < to) {
                Map.Entry<Long, Long> before = ranges.floorEntry(from);
                long start = before != null && before.getValue() >= from ? before.getKey() : from;
                SortedMap<Long, Long> joined = ranges.subMap(start, to + 1);
                long end = joined.values().stream().reduce(to, Math::max);
                joined.clear();
                ranges.put(start, end);
            }
        }

        long firstFree(long from) {
            Map.Entry<Long, Long> around = ranges.floorEntry(from);
            return around == null ? from : Math.max(from, around.getValue());
        }

        long firstAfter(long from) {
            return Objects.requireNonNullElse(ranges.higherKey(from), Long.MAX_VALUE);
        }
    }
}
