package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.CodeSet;
import dev.jumble.text.DigitCounts;
import java.util.Arrays;

/** Where a word occurs, each of whose places may allow several letters. */
final class WordOccurrences {
    private final Batch batch;
    private final CodeSet[] places;

    /** The same as bits for the digits, where the text has those. */
    private final int[] digits;

    private final int[] ofPlace;

    /** @param codes for each place, those of the text's codes that it allows */
    WordOccurrences(Batch batch, int[]... codes) {
        this.batch = batch;
        batch.memory.charge((long) codes.length * (batch.vocabulary.size() / Byte.SIZE));
        places = Arrays.stream(codes)
                .map(place -> new CodeSet(batch.vocabulary.size(), place))
                .toArray(CodeSet[]::new);
        digits = Arrays.stream(codes)
                .mapToInt(place -> Arrays.stream(place)
                        .map(batch.segment.weights()::digit)
                        .filter(digit -> digit >= 0)
                        .reduce(0, (set, digit) -> set | 1 << digit))
                .toArray();
        ofPlace = codes.length > 1 ? newBits() : new int[0];
    }

    /** What {@link #mark} needs, with room for the positions of two batches. */
    int[] newBits() {
        return batch.memory.ints(2 * Batch.runsFor(batch.capacity) + CountKernel.RUNS_IN_GROUP);
    }

    int length() {
        return places.length;
    }

    /** Marks the positions of so many runs at which it starts. Those at which it would pass the text's end are garbage. */
    void mark(int from, int runs, int[] bits) {
        mark(0, from, runs, bits);
        for (int place = 1; place < length(); place++) {
            mark(place, from + place, runs, ofPlace);
            batch.kernel.select(bits, ofPlace, 0, CountKernel.BOTH_BITS, runs, bits);
        }
    }

    private void mark(int place, int from, int runs, int[] bits) {
        DigitCounts common = batch.segment.digits();
        if (common == null || common.hasRareLetter(from, from + runs * CountKernel.RUN)) {
            places[place].mark(batch.segment.symbols(), from, runs, bits);
        } else if (from % CountKernel.RUN == 0) {
            batch.kernel.select(common.lows(), common.highs(), from / CountKernel.RUN, digits[place], runs, bits);
        } else {
            batch.kernel.select(common.lows(), common.highs(), from / CountKernel.RUN, digits[place], runs + 1, bits);
            batch.kernel.shift(bits, from % CountKernel.RUN, runs, bits);
        }
    }
}
