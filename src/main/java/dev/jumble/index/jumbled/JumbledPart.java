package dev.jumble.index.jumbled;

import dev.jumble.index.IndexInput;
import dev.jumble.index.IndexOutput;
import dev.jumble.limits.Accountable;
import dev.jumble.limits.Meter;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.Tolerance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.scan.SymbolWindow;
import dev.jumble.scan.WindowTest;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The layers of a jumbled index over one segment. */
final class JumbledPart implements Accountable {
    private final Segment segment;
    private final VectorKeys keys;
    private final List<HeavyLightLayer> layers;
    private final int[] lastLengths;

    JumbledPart(Segment segment, VectorKeys keys, List<HeavyLightLayer> layers) {
        this.segment = segment;
        this.keys = keys;
        this.layers = layers;
        lastLengths = layers.stream().mapToInt(layer -> layer.span().last()).toArray();
    }

    List<HeavyLightLayer> layers() {
        return layers;
    }

    /** About how long {@link #lookUp} takes. */
    double nanos(CodeCounts query) {
        HeavyLightLayer layer = layerFor(query.length());
        return layer == null || layer.light().vectors() == 0 ? HeavyLightLayer.PROBE_NANOS : layer.nanos(query);
    }

    MatchBounds lookUp(CodeCounts query, Meter meter) {
        HeavyLightLayer layer = layerFor(query.length());
        return layer == null || query.hasAbsent()
                ? MatchBounds.NO_MATCH
                : layer.lookUp(query, keys, new Confirmation(query, meter), meter)
                        .in(segment);
    }

    /** Null for a length past the longest record. */
    private @Nullable HeavyLightLayer layerFor(int length) {
        int found = Arrays.binarySearch(lastLengths, length);
        int layer = found >= 0 ? found : ~found;
        return layer < layers.size() ? layers.get(layer) : null;
    }

    /** The exact test of a stored position. The text's sums turn most wrong ones away before anything is counted. */
    private final class Confirmation implements IntPredicate {
        private final CodeCounts query;
        private final Meter meter;
        private final short sum;
        private @Nullable WindowTest window;

        Confirmation(CodeCounts query, Meter meter) {
            this.query = query;
            this.meter = meter;
            sum = query.sum(segment.weights());
        }

        @Override
        public boolean test(int start) {
            meter.spend(1);
            int end = start + query.length();
            if (end > segment.length()
                    || segment.sum(start, end) != sum
                    || end > segment.records().start(segment.records().at(start) + 1)) {
                return false;
            }
            if (window == null) {
                window = new SymbolWindow(segment, query, Tolerance.EXACT, meter);
            }
            return window.distanceAt(start) == 0;
        }
    }

    void writeTo(IndexOutput out) throws IOException {
        out.list(layers, HeavyLightLayer::writeTo);
    }

    static JumbledPart read(Text text, Segment segment, IndexInput in) throws IOException {
        List<HeavyLightLayer> layers = in.list(() -> HeavyLightLayer.read(in, segment.length()));
        return new JumbledPart(
                segment,
                new VectorKeys(text, layers.get(layers.size() - 1).span().last(), in.memory()),
                layers);
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return keys.bytes(array)
                + layers.stream().mapToLong(layer -> layer.bytes(array)).sum();
    }
}
