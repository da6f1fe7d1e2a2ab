package dev.jumble.index.kencoding;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.IndexStatistics;
import dev.jumble.index.TextIndex;
import dev.jumble.query.Composition;
import dev.jumble.query.EngineName;
import dev.jumble.query.Mass;
import dev.jumble.query.Offer;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.Ends;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.WindowScan;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The text with each factor of length k replaced by its lexicographic rank, and the positions of every rank. A
 * k-abelian search is then an abelian search of the ranks, which need only look near the pattern's rarest factors.
 * It takes 5 to 17 bytes a symbol.
 */
public final class KEncoding implements TextIndex {
    /** What looking around one seed costs. */
    private static final double NANOS_PER_SEED = 20;

    /** With no rare seeds it skips and slides as the window does, but has no factors to recognise. */
    private static final double MOST_NANOS_PER_WINDOW = 0.8 * WindowScan.NANOS_PER_WINDOW;

    private final Text text;
    private final int k;
    private final List<EncodedSegment> parts;
    private final TextRanks ranks;

    KEncoding(Text text, int k, List<EncodedSegment> parts, TextRanks ranks) {
        this.text = text;
        this.k = k;
        this.parts = parts;
        this.ranks = ranks;
    }

    public int k() {
        return k;
    }

    /** The ranks of the factors that lie wholly inside a region of one record. */
    public long[] ranks(Region region) {
        Segment segment = text.segmentAt(region.from());
        int part = text.segments().indexOf(segment);
        int from = (int) (region.from() - segment.offset());
        long[] found = new long[(int) Math.max(0, region.length() - k + 1)];
        Arrays.setAll(found, i -> ranks.of(part, parts.get(part).encoded().get(from + i)));
        return found;
    }

    @Override
    public EngineName engine() {
        return EngineName.K_ENCODING;
    }

    /** Only the encoded pattern tells how rare its seeds are, so the plan is made at once. */
    @Override
    public Optional<Offer> offer(Preparation with) {
        List<List<EncodedSearch>> searches = new ArrayList<>();
        long seeds = 0;
        for (Target target : with.targets()) {
            List<EncodedSearch> bySegment = target.match(new Searches(with));
            if (bySegment.isEmpty()) {
                return Optional.empty();
            }
            searches.add(bySegment);
            seeds += bySegment.stream().mapToLong(EncodedSearch::seeds).sum();
        }
        double nanos = Math.min(MOST_NANOS_PER_WINDOW, NANOS_PER_SEED * (seeds + 1) / searches.size() / text.length());
        return Optional.of(with.scan(
                engine(),
                nanos,
                target ->
                        (segment, meter, memory) -> searches.get(with.targets().indexOf(target))
                                .get(text.segments().indexOf(segment))
                                .matcher(meter)));
    }

    /** A search of each segment, or none for a target that has another k. */
    private final class Searches implements Target.Cases<List<EncodedSearch>> {
        private final Preparation with;

        Searches(Preparation with) {
            this.with = with;
        }

        @Override
        public List<EncodedSearch> abelian(Target.Abelian target) {
            return k != 1
                    ? List.of()
                    : of(target.vector().letters(), target.vector().counts()::getInt, target.tolerance(), null);
        }

        @Override
        public List<EncodedSearch> kAbelian(Target.KAbelian target) {
            return k != target.k()
                    ? List.of()
                    : of(target.pattern(), start -> 1, target.tolerance(), new Ends(target, text.vocabulary()));
        }

        @Override
        public List<EncodedSearch> composition(Composition target) {
            return List.of();
        }

        @Override
        public List<EncodedSearch> mass(Mass target) {
            return List.of();
        }

        /** Factors that a segment lacks are all alike to the distance, and to the support, so they make one item. */
        private List<EncodedSearch> of(
                IntList word, IntToLongFunction times, Tolerance tolerance, @Nullable Ends ends) {
            with.memory().charge((60L + 40L * parts.size()) * word.size());
            EncodedPattern pattern = new EncodedPattern(word, k, text.vocabulary(), with.memory());
            long[] counts = new long[word.size() - k + 1];
            Arrays.setAll(counts, times);
            List<EncodedSearch> searches = new ArrayList<>();
            for (EncodedSegment part : parts) {
                ParikhVector vector = ParikhVector.of(part.encode(pattern, with.meter()), counts);
                CodeCounts items = new CodeCounts(
                        vector.letters().toIntArray(), vector.counts().toIntArray(), part.distinctFactors() + 1);
                searches.add(new EncodedSearch(part, items, tolerance, ends));
            }
            return searches;
        }
    }

    @Override
    public IndexStatistics statistics() {
        return new IndexStatistics(ranks.distinct(), null, null, null, null);
    }

    @Override
    public void writeTo(IndexOutput out) throws IOException {
        out.number(k);
        out.parts(text, parts, EncodedSegment::writeTo);
        ranks.writeTo(out);
    }

    public static KEncoding read(Text text, IndexInput in) throws IOException {
        int k = in.integer();
        return new KEncoding(
                text, k, in.parts(text, segment -> new EncodedSegment(segment, k, in)), TextRanks.read(in));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return ranks.bytes(array)
                + parts.stream().mapToLong(part -> part.bytes(array)).sum();
    }
}
