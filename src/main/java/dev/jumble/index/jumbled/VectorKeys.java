package dev.jumble.index.jumbled;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.scan.CodeCounts;
import dev.jumble.strings.PlaceValues;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * A 64-bit key for each Parikh vector of a given length: the sum of its letters' weights. When the counts fit as the
 * digits of one number, keys are {@link #exact}. Otherwise they are a hash, and equal keys prove nothing.
 */
final class VectorKeys implements Accountable {
    private final long[] weights;
    private final boolean exact;

    VectorKeys(Text text, int maxLength, Allowance memory) {
        weights = memory.longs(text.vocabulary().size());
        exact = PlaceValues.assign(text::count, maxLength, weights);
        if (!exact) {
            Arrays.setAll(weights, code -> HashCommon.murmurHash3(code + 1L));
        }
    }

    boolean exact() {
        return exact;
    }

    long weight(int code) {
        return weights[code];
    }

    /** The key of a vector with no absent letter. */
    long of(CodeCounts items) {
        long key = 0;
        for (int item = 0; item < items.size(); item++) {
            key += items.count(item) * weights[items.code(item)];
        }
        return key;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return array.applyAsLong(8L * weights.length);
    }
}
