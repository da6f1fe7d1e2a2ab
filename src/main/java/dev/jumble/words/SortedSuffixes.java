package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.strings.SuffixArray;

/** Which factors of a word are equal, from its suffix and LCP arrays: linear time, and eight bytes a symbol. */
public final class SortedSuffixes {
    private final int[] order;
    private final int[] shared;
    private final Meter meter;

    public SortedSuffixes(Word word, Allowance memory, Meter meter) {
        this.meter = meter;
        order = SuffixArray.of(word.letters(), word.alphabetSize(), memory, meter);
        shared = SuffixArray.commonPrefixes(word.letters(), order, memory, meter);
    }

    /** The start of the suffix with this rank. */
    public int start(int rank) {
        return order[rank];
    }

    /**
     * How long a prefix the suffix at this start shares with the one sorted before it. Of all occurrences of a factor,
     * exactly one shares less than the factor's length.
     */
    public int shared(int start) {
        return shared[start];
    }

    /** The k-encoding: the word of the ranks of the factors of length k, for k from 1 to the word's length. */
    public Word encoding(int k, Allowance memory) {
        int[] ranks = memory.ints(order.length - k + 1);
        int distinct = 0;
        for (int start : order) {
            if (start < ranks.length) {
                distinct += shared[start] < k ? 1 : 0;
                ranks[start] = distinct - 1;
            }
            meter.spend(1);
        }
        return new Word(ranks, distinct);
    }

    long memoryBytes() {
        return 8L * order.length;
    }
}
