package dev.jumble.index;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses a jumbled index's layers and thresholds from a census of the text, and estimates its size.
 *
 * <p>The paper's threshold L^sigma makes nearly every vector light on real data. Here a layer is all heavy where the
 * text has few distinct vectors: that is smaller than the occurrence lists, and a query is one probe. Elsewhere a vector
 * is heavy when it has more occurrences than possible extensions, which is all that the proof of Lemma 3.5 needs.
 */
final class Layout {
    /** The most lengths in one index. */
    static final int MAX_LENGTHS = 1 << 20;

    private static final int WIDEST_AUTO_LAYER = 16;
    private static final int GREATEST_AUTO_THRESHOLD = 4096;

    /** How far light layers may be widened, past what is fast, to fit the memory. */
    private static final int GREATEST_STRETCH = 4;

    /** Even on a tiny text a query may take this long, so that its index is not needlessly large. */
    private static final double LEAST_QUERY_NANOS = 2000;

    private final Text text;
    private final IndexDefinition.Jumbled definition;
    private final int lengths;
    private final int[] common;
    private final int phaseWidth;
    private final VectorCensus census;

    Layout(Text text, IndexDefinition.Jumbled definition) {
        this.text = text;
        this.definition = definition;
        lengths = Math.min(definition.maxLength(), text.records().longest());
        if (lengths > MAX_LENGTHS) {
            throw new Refusal(
                    Refusal.Code.TOO_LARGE,
                    "maxLength",
                    "A jumbled index holds at most " + MAX_LENGTHS + " lengths. Lower maxLength.");
        }
        common = CommonLetters.of(text);
        phaseWidth = ExtensionSets.reach(common.length) + 1;
        census = new VectorCensus(text, lengths);
    }

    IndexPlan plan(long availableBytes) {
        List<LayerSpan> spans = spans(1);
        for (int stretch = 2; stretch <= GREATEST_STRETCH && indexBytes(spans) > availableBytes / 2.0; stretch *= 2) {
            spans = spans(stretch);
        }
        List<LayerSpan> chosen = spans;
        boolean packed = definition.construction() != IndexDefinition.Jumbled.Construction.SIMPLE;
        int width = packed
                ? Math.min(
                        phaseWidth,
                        chosen.stream().mapToInt(LayerSpan::width).max().orElseThrow())
                : 1;
        double mostDistinct = chosen.stream()
                .mapToDouble(span -> census.distinct(span.last()))
                .max()
                .orElseThrow();
        double scratch = (width > 1 ? 12.0 : 4.0) * text.length()
                + RecentVectors.bytesFor(text)
                + VectorClasses.BYTES_PER_CLASS * mostDistinct;
        return new IndexPlan(
                (long) (indexBytes(chosen) + scratch),
                (double) text.length() * LayerBuilder.passes(chosen, width),
                (memory, progress) -> new LayerBuilder(
                                text, definition.maxLength(), chosen, common, width, memory, progress)
                        .build());
    }

    private List<LayerSpan> spans(int stretch) {
        List<LayerSpan> spans = new ArrayList<>();
        for (int first = 1;
                first <= lengths;
                first = spans.get(spans.size() - 1).last() + 1) {
            spans.add(
                    definition.layers() instanceof Layers.Published published
                            ? published(published, first)
                            : chosen(first, stretch));
        }
        return spans;
    }

    private LayerSpan published(Layers.Published layers, int first) {
        int rangeEnd = layers.rangeEnd(first, lengths);
        int width = layers.width(rangeEnd);
        int base = first / width * width;
        int last = (int) Math.min(rangeEnd, (long) base + width - 1);
        return span(base, first, last, fewVectors(last, last - first + 1));
    }

    private LayerSpan chosen(int first, int stretch) {
        double allowedNanos = Math.max(LEAST_QUERY_NANOS, JumbledIndex.scanNanos(text.length()) / 2);
        double listLength = census.windows(first) / census.distinct(first);
        int width = 1;
        while (width < WIDEST_AUTO_LAYER
                && HeavyLightLayer.lightNanos(width, common.length, listLength) <= allowedNanos) {
            width++;
        }
        boolean allHeavy = fewVectors(first, width * stretch);
        return span(first, first, Math.min(lengths, first + (allHeavy ? phaseWidth : width * stretch) - 1), allHeavy);
    }

    /** Whether storing every vector takes at most twice the room of a layer's occurrence lists. */
    private boolean fewVectors(int length, int width) {
        return census.distinct(length) * width <= 2 * census.windows(length);
    }

    private LayerSpan span(int base, int first, int last, boolean allHeavy) {
        Integer given = definition.heavyThreshold();
        double extensions = CommonLetters.vectors(last - base, common.length + 1);
        return new LayerSpan(
                base,
                first,
                last,
                given != null ? given : allHeavy ? 0 : (int) Math.min(GREATEST_AUTO_THRESHOLD, extensions));
    }

    private double indexBytes(List<LayerSpan> spans) {
        double entries = 0;
        for (LayerSpan span : spans) {
            double allHeavy = span.width() * census.distinct((span.first() + span.last()) / 2);
            entries += span.threshold() == 0 ? allHeavy : Math.min(allHeavy, census.windows(span.base()));
        }
        return entries * PositionTable.BYTES_PER_ENTRY
                + (double) PositionTable.OVERHEAD_BYTES * (lengths + spans.size());
    }
}
