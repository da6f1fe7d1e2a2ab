package dev.jumble.index.jumbled;

import dev.jumble.index.PositionTable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the layers of one segment. Each takes a pass to part heavy vectors from light, and then {@link Phase phases} that
 * find every extension of a heavy one.
 */
final class LayerBuilder {
    private final Segment segment;
    private final List<LayerSpan> spans;
    private final boolean counted;
    private final Allowance memory;
    private final Meter meter;
    private final VectorKeys keys;

    /** One for each length of a phase. */
    private final VectorClasses[] classes;

    private final Phase phase;

    /** Null unless the keys are exact. */
    private final @Nullable RecentVectors recent;

    /** The positions of light vectors. */
    private final BitSet light;

    private int[] classAt = {};

    /** @param phaseWidth the lengths in one phase of the packed construction, or 0 for the simple one */
    LayerBuilder(
            Text text,
            Segment segment,
            List<LayerSpan> spans,
            int[] common,
            int phaseWidth,
            Allowance memory,
            Progress progress) {
        this.segment = segment;
        this.spans = spans;
        this.memory = memory;
        counted = phaseWidth == 0;
        int letters = text.vocabulary().size();
        meter = progress.stage(0, 1, segment.length() * (passes(spans, phaseWidth) + (phaseWidth > 1 ? 1 : 0)));
        keys = new VectorKeys(text, spans.get(spans.size() - 1).last(), memory);
        classes = new VectorClasses[Math.max(1, phaseWidth)];
        Arrays.setAll(
                classes,
                unused ->
                        new VectorClasses(keys.exact() ? null : new WindowEquality(segment, letters, memory), memory));
        int lightBits = spans.stream().anyMatch(LayerBuilder::needsParting) ? segment.length() : 0;
        memory.charge(lightBits / Byte.SIZE);
        light = new BitSet(lightBits);
        recent = keys.exact() ? new RecentVectors(segment, letters, common, memory) : null;
        phase = counted
                ? new SimplePhase(segment.symbols(), keys, light, recent, classes[0], meter)
                : new PackedPhase(
                        segment.symbols(),
                        keys,
                        light,
                        recent,
                        List.of(classes),
                        phaseWidth > 1
                                ? new ExtensionSets(segment, letters, common, phaseWidth - 1, memory, meter)
                                : null,
                        meter);
    }

    /** How often the text is read. */
    static long passes(List<LayerSpan> spans, int phaseWidth) {
        return spans.stream()
                .mapToLong(span -> (needsParting(span) ? 1 : 0) + (span.width() - 1) / Math.max(1, phaseWidth) + 1)
                .sum();
    }

    /** A layer that is all heavy learns its base vectors from its first phase, if that is at the base length. */
    static boolean needsParting(LayerSpan span) {
        return span.threshold() > 0 || span.base() < span.first();
    }

    JumbledPart build() {
        return new JumbledPart(segment, keys, spans.stream().map(this::layer).toList());
    }

    private HeavyLightLayer layer(LayerSpan span) {
        light.clear();
        HeavyLightLayer.Light lists = needsParting(span) ? part(span) : listLight(span, 0, 0, 0);
        int baseVectors = classes[0].size();
        List<ExtensionTable> extensions = new ArrayList<>(span.width());
        for (int length = span.first(); length <= span.last(); length += classes.length) {
            int width = Math.min(classes.length, span.last() - length + 1);
            phase(length, width);
            for (int extra = 0; extra < width; extra++) {
                extensions.add(ExtensionTable.of(classes[extra], counted, segment.length(), memory));
            }
        }
        int heavyVectors = needsParting(span)
                ? baseVectors - lists.vectors()
                : extensions.get(0).size();
        return new HeavyLightLayer(span, lists, extensions, heavyVectors);
    }

    /** Counts each base vector's occurrences, and marks and lists those of the light ones. */
    private HeavyLightLayer.Light part(LayerSpan span) {
        if (classAt.length == 0) {
            classAt = memory.ints(segment.length());
        }
        VectorClasses bases = classes[0];
        bases.restart(span.base());
        for (KeyedWindows windows = new KeyedWindows(segment, keys, span.base()); windows.next(); ) {
            int found = bases.classOf(windows.position(), windows.key());
            classAt[windows.position()] = found;
            bases.note(found, bases.note(found) + 1);
            meter.spend(1);
        }
        int vectors = 0;
        int occurrences = 0;
        double squares = 0;
        for (int found = 0; found < bases.size(); found++) {
            if (bases.note(found) <= span.threshold()) {
                vectors++;
                occurrences += (int) bases.note(found);
                squares += (double) bases.note(found) * bases.note(found);
            }
        }
        for (KeyedWindows windows = new KeyedWindows(segment, keys, span.base()); occurrences > 0 && windows.next(); ) {
            if (bases.note(classAt[windows.position()]) <= span.threshold()) {
                light.set(windows.position());
            }
        }
        return listLight(span, vectors, occurrences, squares / Math.max(1, occurrences));
    }

    private HeavyLightLayer.Light listLight(LayerSpan span, int vectors, int occurrences, double listLength) {
        PositionTable table = new PositionTable(occurrences, segment.length(), memory, entries -> {
            for (KeyedWindows windows = new KeyedWindows(segment, keys, span.base());
                    occurrences > 0 && windows.next(); ) {
                if (light.get(windows.position())) {
                    entries.accept(windows.key(), windows.position());
                }
            }
        });
        return new HeavyLightLayer.Light(table, vectors, listLength);
    }

    private void phase(int length, int width) {
        for (int extra = 0; extra < width; extra++) {
            classes[extra].restart(length + extra);
        }
        if (recent != null) {
            recent.clear();
        }
        SegmentRecords records = segment.records();
        for (int record = 0; record < records.count(); record++) {
            if (records.length(record) >= length) {
                phase.slide(records.start(record), records.start(record + 1), length, width);
            }
        }
        if (recent != null && counted) {
            recent.flush(classes[0]);
        }
        for (int extra = 0; extra < width; extra++) {
            classes[extra].takeOffers();
        }
    }
}
