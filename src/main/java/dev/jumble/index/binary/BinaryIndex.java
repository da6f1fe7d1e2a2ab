package dev.jumble.index.binary;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.IndexPlan;
import dev.jumble.index.IndexStatistics;
import dev.jumble.index.PartPlan;
import dev.jumble.index.TextIndex;
import dev.jumble.limits.Refusal;
import dev.jumble.query.EngineName;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.Offer;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Query;
import dev.jumble.query.ResultKind;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.VectorScan;
import dev.jumble.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** Whether a Parikh vector occurs in a text of two letters, in constant time for each segment. */
public final class BinaryIndex implements TextIndex {
    private static final double LOOKUP_NANOS = 10;

    private final Text text;
    private final int maxLength;
    private final List<CountIntervals> parts;

    private BinaryIndex(Text text, int maxLength, List<CountIntervals> parts) {
        this.text = text;
        this.maxLength = maxLength;
        this.parts = parts;
    }

    public static IndexPlan plan(Text text, int maxLength) {
        if (text.vocabulary().size() > 2) {
            throw Refusal.invalid(
                    "type",
                    "A binary index needs a text of at most two letters, and this one has "
                            + text.vocabulary().size() + ". Use a jumbled index.");
        }
        return PartPlan.join(
                text.segments().stream()
                        .map(segment -> CountIntervals.plan(segment, maxLength))
                        .toList(),
                0,
                (parts, memory, progress) -> new BinaryIndex(text, maxLength, parts));
    }

    @Override
    public EngineName engine() {
        return EngineName.BINARY_INDEX;
    }

    @Override
    public Optional<Offer> offer(Preparation with) {
        Query query = with.query();
        List<ParikhVector> vectors = with.exactVectors();
        if (vectors.isEmpty()
                || query.result() != ResultKind.EXISTS
                || query.target().length() > maxLength
                || !query.takesAllOf(text)) {
            return Optional.empty();
        }
        return Optional.of(new Offer(
                LOOKUP_NANOS,
                () -> with.plan(
                        engine(),
                        VectorScan.NANOS_PER_WINDOW,
                        target -> VectorScan.exact(target, with),
                        vectors.stream().anyMatch(this::occurs)
                                ? new MatchBounds(1, Long.MAX_VALUE, List.of(query.region()))
                                : MatchBounds.NO_MATCH)));
    }

    boolean occurs(ParikhVector vector) {
        CodeCounts items = CodeCounts.of(vector, text.vocabulary());
        int last = items.size() - 1;
        int ones = items.code(last) == 1 ? items.count(last) : 0;
        return !items.hasAbsent() && parts.stream().anyMatch(part -> part.has(items.length(), ones));
    }

    @Override
    public IndexStatistics statistics() {
        return new IndexStatistics(
                null,
                null,
                null,
                null,
                parts.stream().mapToInt(CountIntervals::lengths).max().orElseThrow());
    }

    @Override
    public void writeTo(IndexOutput out) throws IOException {
        out.number(maxLength);
        out.parts(text, parts, CountIntervals::writeTo);
    }

    public static BinaryIndex read(Text text, IndexInput in) throws IOException {
        return new BinaryIndex(text, in.integer(), in.parts(text, segment -> CountIntervals.read(in)));
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return parts.stream().mapToLong(part -> part.bytes(array)).sum();
    }
}
