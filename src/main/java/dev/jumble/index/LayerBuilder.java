package dev.jumble.index;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.text.Records;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
    private static final int METERED_WINDOWS = 256;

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
    private final @Nullable RecentVectors recent;
    private final BitSet light;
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
        recent = keys.exact() ? new RecentVectors(text, common, memory) : null;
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
        if (recent != null) {
            recent.clear();
        }
        Records records = text.records();
        for (int record = 0; record < records.count(); record++) {
            if (records.length(record) >= length) {
                slide((int) records.offset(record), (int) records.offset(record + 1), length, width);
            }
        }
        for (int extra = 0; extra < width; extra++) {
            classes[extra].takeOffers();
        }
    }

    /** Takes a phase through one record. */
    private void slide(int from, int recordEnd, int length, int width) {
        RecentVectors cache = recent;
        ExtensionSets sets = width > 1 ? extensions : null;
        long key = 0;
        int place = 0;
        for (int end = from + 1; end <= recordEnd; end++) {
            int entering = symbols.get(end - 1);
            key += keys.weight(entering);
            place += cache == null ? 0 : cache.step(entering);
            int position = end - length;
            if (position < from) {
                continue;
            }
            long set = sets == null || end == recordEnd ? 0 : sets.at(end);
            if ((cache == null || !cache.covers(place, key, set)) && !light.get(position)) {
                long fresh = cache == null
                        ? freshInGroup(position, key, set)
                        : freshInCache(cache, place, position, key, set);
                if (sets != null && fresh != 0) {
                    addExtensions(sets, fresh, position, length, Math.min(width - 1, recordEnd - end), key);
                }
            }
            int leaving = symbols.get(position);
            key -= keys.weight(leaving);
            place -= cache == null ? 0 : cache.step(leaving);
            if (position % METERED_WINDOWS == 0) {
                meter.spend(METERED_WINDOWS);
            }
        }
    }

    /** Puts a heavy window in its group, and returns those of its extensions that the group had not seen. */
    private long freshInGroup(int position, long key, long set) {
        VectorClasses groups = classes[0];
        int group = groups.classOf(position, key);
        long seen = groups.note(group);
        groups.note(group, seen | (set & ~ExtensionSets.IRREGULAR));
        return set & ~seen;
    }

    /** The same without waiting for the table. What the cache has forgotten is offered again, which does no harm. */
    private long freshInCache(RecentVectors cache, int place, int position, long key, long set) {
        if (!cache.covers(place, key, 0)) {
            classes[0].offer(position, key);
        }
        return set & ~cache.add(place, key, set & ~ExtensionSets.IRREGULAR);
    }

    private void addExtensions(ExtensionSets sets, long fresh, int position, int length, int reach, long key) {
        for (int extra = 1; extra <= reach; extra++) {
            key += keys.weight(symbols.get(position + length + extra - 1));
            if ((fresh & sets.ofLength(extra)) != 0) {
                classes[extra].offer(position, key);
            }
        }
    }
}
