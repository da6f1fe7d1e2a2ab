package dev.jumble.index.jumbled;

import dev.jumble.limits.Meter;
import dev.jumble.text.Symbols;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The simple construction (Lemma 3.7): one length a pass. It meets every window, and so can count them. */
record SimplePhase(
        Symbols symbols,
        VectorKeys keys,
        BitSet light,
        @Nullable RecentVectors recent,
        VectorClasses classes,
        Meter meter)
        implements Phase {

    @Override
    public void slide(int from, int recordEnd, int length, int width) {
        long key = 0;
        int place = 0;
        for (int i = from; i < from + length - 1; i++) {
            key += keys.weight(symbols.get(i));
            place += recent == null ? 0 : recent.step(symbols.get(i));
        }
        boolean allHeavy = light.isEmpty();
        for (int position = from, end = recordEnd - length + 1; position < end; ) {
            for (int pause = Math.min(end, position + METERED_WINDOWS); position < pause; position++) {
                int entering = symbols.get(position + length - 1);
                int leaving = symbols.get(position);
                key += keys.weight(entering);
                if (recent != null) {
                    place += recent.step(entering);
                    if (allHeavy || !light.get(position)) {
                        recent.count(place, key, position, classes);
                    }
                    place -= recent.step(leaving);
                } else if (!light.get(position)) {
                    classes.offer(position, key, 1);
                }
                key -= keys.weight(leaving);
            }
            meter.spend(Math.min(METERED_WINDOWS, end - from));
        }
    }
}
