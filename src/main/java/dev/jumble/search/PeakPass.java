package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Mass;
import dev.jumble.query.Match;
import dev.jumble.query.Query;
import dev.jumble.query.Strand;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.MassTable;
import dev.jumble.scan.mass.PeakScan;
import dev.jumble.scan.mass.Peaks;
import dev.jumble.search.collect.ListBlock;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes many searches for masses through their text in one pass, on all threads. It goes a wave of chunks at a time, and
 * sizes the chunks so that the matches of each stay few.
 */
public final class PeakPass implements AutoCloseable {
    /** A chunk stops at the first start after it has listed so many. */
    private static final int MOST_LISTED = 1 << 13;

    private static final int LONGEST_CHUNK = 1 << 19;

    /** With no enzyme, fewer intervals than this are found sooner one by one, on vectors. */
    private static final int FEWEST_INTERVALS = 16;

    private static final int MOST_INTERVALS = 1 << 20;
    private static final List<Strand> STRANDS = List.of(Strand.values());

    /** Takes the matches that a pass lists, by start, end and mass. */
    public interface Reader {
        void accept(int search, Match match);
    }

    /** What searches must have in common to share a pass. */
    private record Kind(MassTable table, @Nullable Digestion digestion, Region region, Strand strand, Extent extent) {
        static Kind of(Mass mass, Query query) {
            return new Kind(
                    mass.table(),
                    mass.digestion(),
                    query.region(),
                    query.strand(),
                    query.reading().extent());
        }
    }

    private final Text text;
    private final Kind kind;
    private final Peaks peaks;
    private final SearchThreads.Seat seat;
    private final Scratch memory;

    /** For each search, whether its matches are listed, or else only counted. */
    private final boolean[] listed;

    private final long[] counted;
    private long reached;
    private int chunk = 1 << 12;

    /** Divides searches of one text into groups that gain from sharing a pass, by their places in the list. */
    public static List<IntList> groups(List<Search> searches) {
        Map<Kind, IntList> byKind = new LinkedHashMap<>();
        for (int i = 0; i < searches.size(); i++) {
            Query query = searches.get(i).query();
            Mass mass = massOf(searches.get(i));
            if (mass != null) {
                byKind.computeIfAbsent(Kind.of(mass, query), kind -> new IntArrayList())
                        .add(i);
            }
        }
        List<IntList> groups = new ArrayList<>();
        byKind.forEach((kind, members) -> {
            int shifts = kind.table.sums();
            boolean pays = (long) shifts * members.size()
                    >= (kind.extent != Extent.WHOLE && (kind.digestion == null || kind.digestion.semi())
                            ? FEWEST_INTERVALS
                            : 2);
            if (pays) {
                divide(members, kind.table, groups);
            }
        });
        return groups;
    }

    /** Divides all masses of one digestion into groups that can share a pass over a whole text, by their places in the list. */
    public static List<IntList> groups(List<Mass> masses, Text text) {
        Map<MassTable, IntList> byTable = new LinkedHashMap<>();
        for (int i = 0; i < masses.size(); i++) {
            if (!Peaks.take(masses.get(i), text)) {
                throw new Refusal(
                        Refusal.Code.ENGINE_NOT_APPLICABLE,
                        "peaks",
                        "A peak list needs a text of at most 256 different symbols, windows of at most 65,536, and weights of fewer than 14 decimals. Send these masses as a batch.");
            }
            byTable.computeIfAbsent(masses.get(i).table(), table -> new IntArrayList())
                    .add(i);
        }
        List<IntList> groups = new ArrayList<>();
        byTable.forEach((table, members) -> divide(members, table, groups));
        return groups;
    }

    private static void divide(IntList members, MassTable table, List<IntList> groups) {
        int most = MOST_INTERVALS / table.sums();
        for (int from = 0; from < members.size(); from += most) {
            groups.add(members.subList(from, Math.min(members.size(), from + most)));
        }
    }

    /** The mass that a search reads for, if it could share a pass. */
    public static @Nullable Mass massOf(Search search) {
        Query query = search.query();
        return query.engine() == EngineName.AUTO
                        && query.within() == null
                        && query.target() instanceof Mass mass
                        && Peaks.suit(mass, search.text(), query.reading().extent())
                ? mass
                : null;
    }

    /** For a group of searches. */
    public static PeakPass of(List<Search> group, SearchThreads.Seat seat, Allowance allowance) {
        List<Mass> masses = group.stream()
                .map(search -> Objects.requireNonNull(massOf(search)))
                .toList();
        return new PeakPass(
                group.get(0).text(), masses, Kind.of(masses.get(0), group.get(0).query()), seat, allowance);
    }

    /** For a group of masses, on the forward strand from a position to the text's end. */
    public static PeakPass of(Text text, List<Mass> group, long from, SearchThreads.Seat seat, Allowance allowance) {
        Mass any = group.get(0);
        Kind kind = new Kind(any.table(), any.digestion(), new Region(from, text.length()), Strand.FORWARD, Extent.ANY);
        return new PeakPass(text, group, kind, seat, allowance);
    }

    private PeakPass(Text text, List<Mass> masses, Kind kind, SearchThreads.Seat seat, Allowance allowance) {
        this.text = text;
        this.kind = kind;
        this.seat = seat;
        memory = new Scratch(allowance);
        peaks = new Peaks(masses, text, memory);
        counted = memory.longs(masses.size());
        listed = new boolean[masses.size()];
        Arrays.fill(listed, true);
        reached = kind.region.from();
    }

    /** Reads to the end, and returns the number of matches that it has not listed before. */
    public long countRest() {
        Arrays.fill(listed, false);
        while (hasNext()) {
            next((search, match) -> {});
        }
        return Arrays.stream(counted).sum();
    }

    /**
     * Leaves the group's runs with nothing more to read. They must be for first pages.
     *
     * @param placed whether a run needs the place of every match, even if it keeps none
     * @param kept is told how many more matches the runs have come to hold
     */
    public void drive(List<Run<?>> runs, IntPredicate placed, IntConsumer kept) {
        Int2ObjectMap<List<Match>> found = new Int2ObjectLinkedOpenHashMap<>();
        IntPredicate lists = placed.or(i -> !runs.get(i).collector().onlyCounts());
        int unsatisfied = runs.size();
        for (int i = 0; i < listed.length; i++) {
            listed[i] = lists.test(i);
        }
        while (unsatisfied > 0 && hasNext()) {
            next((search, match) -> found.computeIfAbsent(search, (int unused) -> new ArrayList<>())
                    .add(match));
            for (Int2ObjectMap.Entry<List<Match>> entry : found.int2ObjectEntrySet()) {
                Run<?> run = runs.get(entry.getIntKey());
                int before = run.collector().held();
                run.take(new ListBlock(entry.getValue(), 0));
                kept.accept(run.collector().held() - before);
                listed[entry.getIntKey()] =
                        lists.test(entry.getIntKey()) && !run.collector().isSatisfied();
                unsatisfied -= run.collector().isSatisfied() ? 1 : 0;
            }
            found.clear();
        }
        for (int i = 0; i < listed.length; i++) {
            runs.get(i).take(new ListBlock(List.of(), counted[i]));
            runs.get(i).skipRest();
        }
    }

    public boolean hasNext() {
        return reached < kind.region.to();
    }

    /** Reads the next wave. */
    public void next(Reader reader) {
        Segment segment = text.segmentAt(reached);
        int from = (int) (reached - segment.offset());
        int bound = (int) Math.min(segment.length(), kind.region.to() - segment.offset());
        Chunk[] chunks =
                new Chunk[(int) Math.min(seat.canShare() ? 2L * seat.threads() : 1, (bound - from - 1) / chunk + 1)];
        try (Scratch wave = new Scratch(memory)) {
            seat.share(chunks.length, worker -> {
                PeakScan scan = new PeakScan(peaks, text, segment, kind.strand, kind.extent, worker.meter(), wave);
                return i -> {
                    chunks[i] = new Chunk(from + i * chunk, (int) Math.min(bound, from + (i + 1L) * chunk), wave);
                    chunks[i].reached = scan.find(chunks[i].from, chunks[i].to, bound, chunks[i]);
                };
            });
            int most = 0;
            for (Chunk done : chunks) {
                done.report(segment.offset(), reader);
                reached = segment.offset() + done.reached;
                most = Math.max(most, done.size);
                if (done.reached < done.to) {
                    chunk = Math.max(1, (done.reached - done.from) / 2);
                    return;
                }
            }
            chunk = most < MOST_LISTED / 4 ? Math.min(LONGEST_CHUNK, 2 * chunk) : chunk;
        }
    }

    private final class Chunk implements PeakScan.Sink {
        private static final int FIELDS = 4;

        final int from;
        final int to;
        int reached;
        int size;
        private final Allowance wave;
        private int[] matches = {};
        private long[] counts = {};

        Chunk(int from, int to, Allowance wave) {
            this.from = from;
            this.to = to;
            this.wave = wave;
        }

        @Override
        public void accept(int peak, int start, int end, Strand strand) {
            if (!listed[peak]) {
                counts = counts.length > 0 ? counts : wave.longs(listed.length);
                counts[peak]++;
                return;
            }
            int at = FIELDS * size++;
            matches = at < matches.length ? matches : wave.resized(matches, 2 * at + 64 * FIELDS);
            matches[at] = peak;
            matches[at + 1] = start;
            matches[at + 2] = end;
            matches[at + 3] = STRANDS.indexOf(strand);
        }

        @Override
        public boolean isFull() {
            return size >= MOST_LISTED;
        }

        void report(long offset, Reader reader) {
            for (int peak = 0; peak < counts.length; peak++) {
                counted[peak] += counts[peak];
            }
            for (int at = 0; at < FIELDS * size; at += FIELDS) {
                reader.accept(
                        matches[at],
                        new Match(
                                offset + matches[at + 1],
                                offset + matches[at + 2],
                                0,
                                STRANDS.get(matches[at + 3]),
                                1));
            }
        }
    }

    /** About the most matches that one wave lists. */
    public int mostListed() {
        return 2 * seat.threads() * MOST_LISTED;
    }

    @Override
    public void close() {
        memory.close();
    }
}
