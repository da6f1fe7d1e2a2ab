package dev.jumble.index.jumbled;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.IndexStatistics;
import dev.jumble.index.TextIndex;
import dev.jumble.limits.Meter;
import dev.jumble.query.EngineName;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.Offer;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Query;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.VectorScan;
import dev.jumble.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * How often a Parikh vector occurs, where first and about where last, without a scan. Its {@link HeavyLightLayer layers}
 * hold at most about n positions each. A query is one probe where a layer is all heavy, and otherwise one for each shorter
 * vector.
 */
public final class JumbledIndex implements TextIndex {
    /** A lookup that a scan may have to follow is worth making if it takes no more than a scan divided by this. */
    private static final int LOOKUPS_PER_SCAN = 4;

    private final Text text;
    private final int maxLength;
    private final boolean counted;
    private final List<JumbledPart> parts;

    /** @param counted whether heavy vectors have their counts, or only their first positions */
    JumbledIndex(Text text, int maxLength, boolean counted, List<JumbledPart> parts) {
        this.text = text;
        this.maxLength = maxLength;
        this.counted = counted;
        this.parts = parts;
    }

    @Override
    public EngineName engine() {
        return EngineName.JUMBLED_INDEX;
    }

    @Override
    public Optional<Offer> offer(Preparation with) {
        Query query = with.query();
        List<ParikhVector> vectors = with.exactVectors();
        if (vectors.isEmpty() || query.target().length() > maxLength || !query.takesAllOf(text)) {
            return Optional.empty();
        }
        List<CodeCounts> strands = new ArrayList<>(vectors.size());
        double nanos = 0;
        for (ParikhVector vector : vectors) {
            CodeCounts items = CodeCounts.of(vector, text.vocabulary());
            strands.add(items);
            for (JumbledPart part : parts) {
                nanos += part.nanos(items);
            }
        }
        boolean settles = switch (query.result()) {
            case EXISTS, FIRST -> true;
            case COUNT -> counted && !query.merges();
            case MATCHES, NEAREST -> false;
        };
        return Optional.of(new Offer(
                settles ? nanos : LOOKUPS_PER_SCAN * nanos,
                () -> with.plan(
                        engine(),
                        VectorScan.NANOS_PER_WINDOW,
                        target -> VectorScan.exact(target, with),
                        lookUp(strands, with.meter()))));
    }

    /** For different vectors of at most {@code maxLength} letters. */
    MatchBounds lookUp(List<CodeCounts> vectors, Meter meter) {
        MatchBounds all = MatchBounds.NO_MATCH;
        for (CodeCounts vector : vectors) {
            for (JumbledPart part : parts) {
                all = all.plus(part.lookUp(vector, meter));
            }
        }
        return all;
    }

    private Stream<HeavyLightLayer> layers() {
        return parts.stream().flatMap(part -> part.layers().stream());
    }

    @Override
    public IndexStatistics statistics() {
        return new IndexStatistics(
                null,
                (int) layers().count(),
                layers().mapToLong(HeavyLightLayer::heavyVectors).sum(),
                layers().mapToLong(layer -> layer.light().vectors()).sum(),
                null);
    }

    @Override
    public void writeTo(IndexOutput out) throws IOException {
        out.number(maxLength);
        out.number(counted ? 1 : 0);
        out.parts(text, parts, JumbledPart::writeTo);
    }

    public static JumbledIndex read(Text text, IndexInput in) throws IOException {
        return new JumbledIndex(
                text, in.integer(), in.number() == 1, in.parts(text, segment -> JumbledPart.read(text, segment, in)));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return parts.stream().mapToLong(part -> part.bytes(array)).sum();
    }
}
