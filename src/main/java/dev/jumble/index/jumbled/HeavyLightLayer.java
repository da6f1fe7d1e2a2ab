package dev.jumble.index.jumbled;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.index.PositionTable;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Meter;
import dev.jumble.scan.CodeCounts;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;

/**
 * Answers for a few consecutive lengths (section 3.3). An occurrence of a vector begins with a vector of the base
 * length. If that one is heavy, the answer is stored; if it is light, its few occurrences are tried.
 *
 * @param extensions for each length, every vector that extends a heavy one
 */
record HeavyLightLayer(LayerSpan span, Light light, List<ExtensionTable> extensions, int heavyVectors)
        implements Accountable {
    /** A probe misses the cache twice; trying an occurrence does so once, and overlaps with the next. */
    static final double PROBE_NANOS = 40;

    private static final double TRY_NANOS = 5;

    /**
     * The occurrences of the light vectors.
     *
     * @param listLength how many occurrences the vector at a random one of them has
     */
    record Light(PositionTable occurrences, int vectors, double listLength) {}

    /** About how long it takes to try the light vectors that are {@code extra} letters shorter than a query. */
    static double lightNanos(int extra, int letters, double listLength) {
        return CommonLetters.vectors(extra, letters) * (PROBE_NANOS + TRY_NANOS * listLength);
    }

    double nanos(CodeCounts query) {
        return PROBE_NANOS + Math.min(listedNanos(query), TRY_NANOS * light.occurrences.size());
    }

    private double listedNanos(CodeCounts query) {
        return lightNanos(query.length() - span.base(), query.size(), light.listLength);
    }

    /** Finds the occurrences of a query, given its exact test. Each has one base vector, so it is met just once. */
    VectorOccurrences lookUp(CodeCounts query, VectorKeys keys, IntPredicate test, Meter meter) {
        VectorOccurrences found = new VectorOccurrences();
        long key = keys.of(query);
        extensions.get(query.length() - span.first()).lookUp(key, test, found);
        if (light.vectors == 0) {
            return found;
        }
        Shortening lights = new Shortening(query, keys, test, found, meter);
        // A wide layer on many letters has more shorter vectors to list than it has occurrences.
        if (listedNanos(query) > TRY_NANOS * light.occurrences.size()) {
            for (int entry = 0; entry < light.occurrences.size(); entry++) {
                lights.tryAt(light.occurrences.position(entry));
            }
        } else {
            lights.takeOut(0, query.length() - span.base(), key);
        }
        return found;
    }

    /** Lists every way to take letters out of the query, and tries the occurrences of what is left. */
    private final class Shortening {
        private final CodeCounts query;
        private final VectorKeys keys;
        private final IntPredicate test;
        private final VectorOccurrences found;
        private final Meter meter;

        /** The slots that held a match. Another vector may lead to the same slot, and must not count them again. */
        private final LongSet fruitful = new LongOpenHashSet(0);

        private boolean matched;

        Shortening(CodeCounts query, VectorKeys keys, IntPredicate test, VectorOccurrences found, Meter meter) {
            this.query = query;
            this.keys = keys;
            this.test = test;
            this.found = found;
            this.meter = meter;
        }

        void takeOut(int firstItem, int extra, long key) {
            meter.spend(1);
            if (extra == 0) {
                tryAll(key);
                return;
            }
            for (int item = firstItem; item < query.size(); item++) {
                long weight = keys.weight(query.code(item));
                int fewest = item == query.size() - 1 ? extra : 1;
                for (int taken = fewest; taken <= Math.min(extra, query.count(item)); taken++) {
                    takeOut(item + 1, extra - taken, key - taken * weight);
                }
            }
        }

        private void tryAll(long key) {
            long slot = light.occurrences.slot(key);
            matched = false;
            if (!fruitful.contains(slot)) {
                light.occurrences.find(key, position -> {
                    tryAt(position);
                    return false;
                });
            }
            if (matched) {
                fruitful.add(slot);
            }
        }

        void tryAt(int position) {
            if (test.test(position)) {
                found.add(position, position, 1);
                matched = true;
            }
        }
    }

    void writeTo(IndexOutput out) throws IOException {
        for (int number : new int[] {span.base(), span.first(), span.last(), span.threshold()}) {
            out.number(number);
        }
        light.occurrences.writeTo(out);
        out.number(light.vectors);
        out.number(Double.doubleToLongBits(light.listLength));
        out.list(extensions, ExtensionTable::writeTo);
        out.number(heavyVectors);
    }

    static HeavyLightLayer read(IndexInput in, int segmentLength) throws IOException {
        return new HeavyLightLayer(
                new LayerSpan(in.integer(), in.integer(), in.integer(), in.integer()),
                new Light(new PositionTable(in), in.integer(), Double.longBitsToDouble(in.number())),
                in.list(() -> ExtensionTable.read(in, segmentLength)),
                in.integer());
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return light.occurrences.bytes(array)
                + extensions.stream().mapToLong(table -> table.bytes(array)).sum();
    }
}
