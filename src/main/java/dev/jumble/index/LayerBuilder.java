package dev.jumble.index;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a jumbled index's layers. Each takes a pass to part heavy vectors from light, and then phases that find the
 * leftmost occurrence of every extension of a heavy one.
 *
 * <p>A phase groups the heavy positions by their vector at one length. The simple construction (Lemma 3.7) has a phase
 * for every length. The packed one (Theorems 6.1 and 6.3) covers several: a position whose {@link ExtensionSets set of
 * extensions} its group has already seen is passed with one word operation. Both give the same tables.
 */
final class LayerBuilder {
    /** Windows are classified so many at a time, since the tables outgrow the cache. */
    private static final int BATCH = 256;

    private final Text text;
    private final Symbols symbols;
    private final int maxLength;
    private final List<LayerSpan> spans;
    private final Allowance memory;
    private final Meter meter;
    private final VectorKeys keys;

    /** One for each length of a phase. */
    private final VectorClasses[] classes;

    private final @Nullable ExtensionSets extensions;
    private final BitSet light;
    private final int[] batchPositions = new int[BATCH];
    private final long[] batchKeys = new long[BATCH];
    private final int[] batchReaches = new int[BATCH];
    private final int[] batchGroups = new int[BATCH];
    private int[] classAt = {};

    LayerBuilder(
            Text text,
            int maxLength,
            List<LayerSpan> spans,
            int[] common,
            int phaseWidth,
            Allowance memory,
            Progress progress) {
        this.text = text;
        this.maxLength = maxLength;
        this.spans = spans;
        this.memory = memory;
        symbols = text.segments().get(0).symbols();
        meter = progress.stage(0, 1, text.length() * (passes(spans, phaseWidth) + (phaseWidth > 1 ? 1 : 0)));
        keys = new VectorKeys(text, spans.get(spans.size() - 1).last(), memory);
        classes = new VectorClasses[phaseWidth];
        Arrays.setAll(
                classes, unused -> new VectorClasses(keys.exact() ? null : new WindowEquality(text, memory), memory));
        extensions = phaseWidth > 1 ? new ExtensionSets(text, common, phaseWidth - 1, memory, meter) : null;
        memory.charge(symbols.length() / 8);
        light = new BitSet(symbols.length());
    }

    /** How often the text is read. */
    static long passes(List<LayerSpan> spans, int phaseWidth) {
        return spans.stream()
                .mapToLong(span -> (needsParting(span) ? 1 : 0) + (span.width() + phaseWidth - 1) / phaseWidth)
                .sum();
    }

    /** A layer that is all heavy learns its base vectors from its first phase, if that is at the base length. */
    private static boolean needsParting(LayerSpan span) {
        return span.threshold() > 0 || span.base() < span.first();
    }

    JumbledIndex build() {
        return new JumbledIndex(
                text, maxLength, keys, spans.stream().map(this::layer).toList());
    }

    private HeavyLightLayer layer(LayerSpan span) {
        light.clear();
        HeavyLightLayer.Light lists = needsParting(span) ? part(span) : listLight(span, 0, 0, 0);
        int baseVectors = classes[0].size();
        List<PositionTable> leftmost = new ArrayList<>(span.width());
        for (int length = span.first(); length <= span.last(); length += classes.length) {
            int width = Math.min(classes.length, span.last() - length + 1);
            phase(length, width);
            for (int extra = 0; extra < width; extra++) {
                leftmost.add(classes[extra].firstPositions(symbols.length()));
            }
        }
        int heavyVectors = needsParting(span)
                ? baseVectors - lists.vectors()
                : leftmost.get(0).size();
        return new HeavyLightLayer(span, lists, leftmost, heavyVectors);
    }

    /** Counts each base vector's occurrences, and marks and lists those of the light ones. */
    private HeavyLightLayer.Light part(LayerSpan span) {
        if (classAt.length == 0) {
            classAt = memory.ints(symbols.length());
        }
        VectorClasses bases = classes[0];
        bases.restart(span.base());
        for (KeyedWindows windows = new KeyedWindows(text, keys, span.base()); windows.next(); ) {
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
        for (KeyedWindows windows = new KeyedWindows(text, keys, span.base()); occurrences > 0 && windows.next(); ) {
            if (bases.note(classAt[windows.position()]) <= span.threshold()) {
                light.set(windows.position());
            }
        }
        return listLight(span, vectors, occurrences, squares / Math.max(1, occurrences));
    }

    private HeavyLightLayer.Light listLight(LayerSpan span, int vectors, int occurrences, double listLength) {
        PositionTable table = new PositionTable(occurrences, symbols.length(), memory, entries -> {
            for (KeyedWindows windows = new KeyedWindows(text, keys, span.base());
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
        KeyedWindows windows = new KeyedWindows(text, keys, length);
        for (boolean more = true; more; ) {
            int size = 0;
            int read = 0;
            for (; size < BATCH && (more = windows.next()); read++) {
                batchPositions[size] = windows.position();
                batchKeys[size] = windows.key();
                batchReaches[size] = Math.min(width - 1, windows.recordEnd() - windows.position() - length);
                size += light.get(windows.position()) ? 0 : 1;
            }
            classes[0].classify(batchPositions, batchKeys, size, batchGroups);
            if (width > 1) {
                extend(Objects.requireNonNull(extensions), length, size);
            }
            meter.spend(read);
        }
    }

    /** Gives the longer classes those extensions of a batch that their groups have not seen. */
    private void extend(ExtensionSets sets, int length, int size) {
        VectorClasses groups = classes[0];
        for (int i = 0; i < size; i++) {
            int group = batchGroups[i];
            long fresh = batchReaches[i] > 0 ? sets.at(batchPositions[i] + length) & ~groups.note(group) : 0;
            if (fresh != 0) {
                groups.note(group, groups.note(group) | (fresh & ~ExtensionSets.IRREGULAR));
                addExtensions(sets, fresh, batchPositions[i], length, batchReaches[i], batchKeys[i]);
            }
        }
    }

    private void addExtensions(ExtensionSets sets, long fresh, int position, int length, int reach, long key) {
        for (int extra = 1; extra <= reach; extra++) {
            key += keys.weight(symbols.get(position + length + extra - 1));
            if ((fresh & sets.ofLength(extra)) != 0) {
                classes[extra].classOf(position, key);
            }
        }
    }
}
