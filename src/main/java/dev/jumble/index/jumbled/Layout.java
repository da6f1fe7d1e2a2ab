package dev.jumble.index.jumbled;

import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexPlan;
import dev.jumble.index.Layers;
import dev.jumble.index.PartPlan;
import dev.jumble.index.PositionTable;
import dev.jumble.limits.Refusal;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.VectorScan;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the layers and thresholds of one segment's jumbled index from a census of it, and estimates their size.
 *
 * <p>The paper's threshold L^sigma makes nearly every vector light on real data. Here a layer is all heavy where the
 * text has few distinct vectors: that is smaller than the occurrence lists, and a query is one probe. Elsewhere a vector
 * is heavy when it has more occurrences than possible extensions, which is all that the proof of Lemma 3.5 needs.
 */
public final class Layout {
    /** The most lengths in one index. */
    static final int MAX_LENGTHS = 1 << 20;

    private static final int WIDEST_AUTO_LAYER = 16;

    /** How much dearer memory may become, and how much wider the layers, so that the index fits. */
    private static final int GREATEST_THRIFT = 4;

    /** A layer is worth a byte for each symbol if it halves the time of the queries of so many lengths. */
    private static final double HALVINGS_PER_BYTE = 2;

    /** A shorter text's memory is weighed as that of one so long, since a few megabytes matter to nobody. */
    private static final int LEAST_WEIGHED_LENGTH = 1 << 18;

    /** Reading and answering a query of a batch takes about this long, whatever finds the answer. */
    private static final double QUERY_NANOS = 4000;

    private final Text text;
    private final Segment segment;
    private final IndexDefinition.Jumbled definition;
    private final int lengths;
    private final int[] common;
    private final int phaseWidth;
    private final VectorCensus census;

    private Layout(Text text, Segment segment, IndexDefinition.Jumbled definition, int[] common) {
        this.text = text;
        this.segment = segment;
        this.definition = definition;
        this.common = common;
        lengths = Math.min(definition.maxLength(), segment.records().longest());
        if (lengths > MAX_LENGTHS) {
            throw new Refusal(
                    Refusal.Code.TOO_LARGE,
                    "maxLength",
                    "A jumbled index holds at most " + MAX_LENGTHS + " lengths. Lower maxLength.");
        }
        phaseWidth = ExtensionSets.reach(common.length) + 1;
        census = new VectorCensus(text, segment, lengths);
    }

    /** Left to choose, it counts, unless only the packed construction is within the limits of memory and work. */
    public static IndexPlan plan(Text text, IndexDefinition.Jumbled definition, long availableBytes) {
        int[] common = CommonLetters.of(text);
        List<Layout> layouts = text.segments().stream()
                .map(segment -> new Layout(text, segment, definition, common))
                .toList();
        IndexPlan counting = plan(layouts, true, availableBytes);
        IndexPlan packed = plan(layouts, false, availableBytes);
        return switch (definition.construction()) {
            case SIMPLE -> counting;
            case PACKED -> packed;
            case AUTO ->
                !counting.isWithinReach(availableBytes) && packed.isWithinReach(availableBytes) ? packed : counting;
        };
    }

    private static IndexPlan plan(List<Layout> layouts, boolean counted, long availableBytes) {
        Text text = layouts.get(0).text;
        int maxLength = layouts.get(0).definition.maxLength();
        return PartPlan.join(
                layouts.stream()
                        .map(layout ->
                                layout.part(counted, (double) availableBytes * layout.segment.length() / text.length()))
                        .toList(),
                0,
                (parts, memory, progress) -> new JumbledIndex(text, maxLength, counted, parts));
    }

    private PartPlan<JumbledPart> part(boolean counted, double availableBytes) {
        List<LayerSpan> spans = spans(1);
        for (int thrift = 2;
                thrift <= GREATEST_THRIFT && indexBytes(spans, counted) > availableBytes / 2;
                thrift *= 2) {
            spans = spans(thrift);
        }
        List<LayerSpan> chosen = spans;
        int width = counted
                ? 0
                : Math.min(
                        phaseWidth,
                        chosen.stream().mapToInt(LayerSpan::width).max().orElseThrow());
        double mostDistinct = chosen.stream()
                .mapToDouble(span -> census.distinct(span.last()))
                .max()
                .orElseThrow();
        double perSymbol = (width > 1 ? Long.BYTES : 0)
                + (chosen.stream().anyMatch(LayerBuilder::needsParting) ? Integer.BYTES : 0);
        return new PartPlan<>(
                indexBytes(chosen, counted),
                perSymbol * segment.length()
                        + RecentVectors.bytesFor(segment)
                        + VectorClasses.BYTES_PER_CLASS * mostDistinct,
                (double) segment.length() * LayerBuilder.passes(chosen, width),
                (memory, progress) -> new LayerBuilder(text, segment, chosen, common, width, memory, progress).build());
    }

    private List<LayerSpan> spans(int thrift) {
        List<LayerSpan> spans = new ArrayList<>();
        for (int first = 1;
                first <= lengths;
                first = spans.get(spans.size() - 1).last() + 1) {
            spans.add(
                    definition.layers() instanceof Layers.Published published
                            ? published(published, first)
                            : chosen(first, thrift));
        }
        return spans;
    }

    /** It is all heavy if storing every vector takes at most twice the entries of its occurrence lists. */
    private LayerSpan published(Layers.Published layers, int first) {
        int rangeEnd = layers.rangeEnd(first, lengths);
        int width = layers.width(rangeEnd);
        int base = first / width * width;
        int last = (int) Math.min(rangeEnd, (long) base + width - 1);
        return span(base, first, last, census.distinct(last) * (last - first + 1) <= 2 * census.windows(last));
    }

    /** The layer that gains most for each of its lengths: the time that it saves, less the price of its memory. */
    private LayerSpan chosen(int first, int thrift) {
        double price = HALVINGS_PER_BYTE * thrift * thrift / Math.max(LEAST_WEIGHED_LENGTH, segment.length());
        double best = halvings(HeavyLightLayer.PROBE_NANOS) - price * heavyBytes(true) * census.distinct(first);
        int bestWidth = 0;
        double listLength = census.windows(first) / census.distinct(first);
        double gain = -price * PositionTable.BYTES_PER_ENTRY * census.windows(first);
        for (int width = 1; width <= WIDEST_AUTO_LAYER * thrift; width++) {
            gain += halvings(HeavyLightLayer.lightNanos(width - 1, common.length, listLength));
            if (gain / width > best) {
                best = gain / width;
                bestWidth = width;
            }
        }
        return span(
                first, first, Math.min(lengths, first + (bestWidth == 0 ? phaseWidth : bestWidth) - 1), bestWidth == 0);
    }

    /** How many times a lookup halves the time of a query. One that is slower than a scan is never made. */
    private double halvings(double lookupNanos) {
        double scan = Preparation.scanNanos(segment.length(), VectorScan.NANOS_PER_WINDOW);
        return Math.log((QUERY_NANOS + scan) / (QUERY_NANOS + Math.min(scan, lookupNanos))) / Math.log(2);
    }

    private LayerSpan span(int base, int first, int last, boolean allHeavy) {
        Integer given = definition.heavyThreshold();
        int extensions =
                (int) CommonLetters.vectors(last - base, text.vocabulary().size() + 1);
        return new LayerSpan(base, first, last, given != null ? given : allHeavy ? 0 : extensions);
    }

    private static double heavyBytes(boolean counted) {
        return PositionTable.BYTES_PER_ENTRY + (counted ? ExtensionTable.COUNT_BYTES : 0);
    }

    private double indexBytes(List<LayerSpan> spans, boolean counted) {
        double bytes = 0;
        for (LayerSpan span : spans) {
            double allHeavy = heavyBytes(counted) * span.width() * census.distinct((span.first() + span.last()) / 2);
            double allLight = PositionTable.BYTES_PER_ENTRY * census.windows(span.base());
            boolean mostlyLight = census.windows(span.base()) / census.distinct(span.base()) <= span.threshold();
            bytes += span.threshold() == 0 ? allHeavy : mostlyLight ? allLight : Math.min(allHeavy, allLight);
        }
        return bytes + 2.0 * PositionTable.OVERHEAD_BYTES * (lengths + spans.size());
    }
}
