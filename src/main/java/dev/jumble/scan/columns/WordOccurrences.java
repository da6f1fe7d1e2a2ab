package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.CodeSet;
import dev.jumble.text.Planes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a word occurs, each of whose places may allow several letters. */
final class WordOccurrences {
    private final Batch batch;
    private final @Nullable Planes planes;
    private final CodeSet[] places;

    /** The same as bits for the digits, where the text has those. */
    private final int[] digits;

    private final int[] ofPlace;

    /** @param codes for each place, those of the text's codes that it allows */
    WordOccurrences(Batch batch, int[]... codes) {
        this.batch = batch;
        planes = batch.segment.symbols().planes();
        batch.memory.charge(Arrays.stream(codes)
                .mapToLong(place -> place.length > 1 ? batch.vocabulary.size() / Byte.SIZE : Long.SIZE)
                .sum());
        places = Arrays.stream(codes)
                .map(place -> new CodeSet(batch.vocabulary.size(), place))
                .toArray(CodeSet[]::new);
        digits = Arrays.stream(places)
                .mapToInt(place -> planes == null ? 0 : place.digitsIn(planes))
                .toArray();
        ofPlace = codes.length > 1 ? batch.newSteps() : new int[0];
    }

    /** Marks the positions of so many runs at which it starts. Those at which it would pass the text's end are garbage. */
    void mark(int from, int runs, int[] bits) {
        mark(0, from, runs, bits);
        for (int place = 1;
                place < places.length && (place % 4 > 0 || batch.nextMarked(bits, 0, runs) < runs);
                place++) {
            mark(place, from + place, runs, ofPlace);
            batch.retain(bits, ofPlace, runs);
            batch.meter.spend(runs);
        }
    }

    private void mark(int place, int from, int runs, int[] bits) {
        Planes packed = planes;
        if (packed == null) {
            places[place].mark(batch.segment.symbols(), from, runs, bits);
            return;
        }
        int lead = from % CountKernel.RUN;
        batch.kernel.select(
                packed.lows(), packed.highs(), from / CountKernel.RUN, digits[place], lead > 0 ? runs + 1 : runs, bits);
        if (lead > 0) {
            batch.kernel.shift(bits, lead, runs, bits);
        }
        packed.rare().paint(from, runs, run -> places[place].contains(packed.rareCode(run)), bits);
    }
}
