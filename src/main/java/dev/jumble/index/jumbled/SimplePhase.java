package dev.jumble.index.jumbled;

import dev.jumble.limits.Meter;
import dev.jumble.text.Symbols;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The simple construction (Lemma 3.7): one length a pass. It meets every window, and so can count them. */
final class SimplePhase implements Phase {
    private static final int STRETCH = 1 << 10;

    private final Symbols symbols;
    private final VectorKeys keys;
    private final BitSet light;
    private final @Nullable RecentVectors recent;
    private final VectorClasses classes;
    private final Meter meter;

    /** Of a stretch of windows: the letters that they gain and then lose, and their keys and places. */
    private final byte[] entering = new byte[STRETCH];

    private final byte[] leaving = new byte[STRETCH];
    private final long[] windowKeys = new long[STRETCH];
    private final int[] places = new int[STRETCH];

    /** Of the next window, without its last letter. */
    private long key;

    private int place;

    SimplePhase(
            Symbols symbols,
            VectorKeys keys,
            BitSet light,
            @Nullable RecentVectors recent,
            VectorClasses classes,
            Meter meter) {
        this.symbols = symbols;
        this.keys = keys;
        this.light = light;
        this.recent = recent;
        this.classes = classes;
        this.meter = meter;
    }

    @Override
    public void slide(int from, int recordEnd, int length, int width) {
        key = 0;
        place = 0;
        for (int i = from; i < from + length - 1; i++) {
            key += keys.weight(symbols.get(i));
            place += step(symbols.get(i));
        }
        for (int first = from, end = recordEnd - length + 1; first < end; first += STRETCH) {
            int size = Math.min(STRETCH, end - first);
            follow(first, size, length);
            count(first, size);
            meter.spend(size);
        }
    }

    private int step(int code) {
        return recent == null ? 0 : recent.step(code);
    }

    private void follow(int first, int size, int length) {
        boolean narrow = symbols.width() == 1;
        if (narrow) {
            symbols.read(first + length - 1, first + length - 1 + size, entering, 0);
            symbols.read(first, first + size, leaving, 0);
        }
        long nextKey = key;
        int nextPlace = place;
        for (int i = 0; i < size; i++) {
            int in = narrow ? entering[i] & 0xFF : symbols.get(first + length - 1 + i);
            int out = narrow ? leaving[i] & 0xFF : symbols.get(first + i);
            windowKeys[i] = nextKey += keys.weight(in);
            places[i] = nextPlace += step(in);
            nextKey -= keys.weight(out);
            nextPlace -= step(out);
        }
        key = nextKey;
        place = nextPlace;
    }

    private void count(int first, int size) {
        boolean allHeavy = light.isEmpty();
        for (int i = 0; i < size; i++) {
            if (!allHeavy && light.get(first + i)) {
                continue;
            }
            if (recent == null) {
                classes.offer(first + i, windowKeys[i], 1);
            } else {
                recent.count(places[i], windowKeys[i], first + i, classes);
            }
        }
    }
}
