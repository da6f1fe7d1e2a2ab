package dev.jumble.search.collect;

import dev.jumble.query.EngineName;

/**
 * Makes one kind of result from blocks of matches that come in order. To share a stretch among threads, it is forked for
 * each chunk, and then takes the forks back in order.
 */
public interface Collector<C extends Collector<C>> {
    void collect(Block block);

    /** Whether no later match can change the result. */
    boolean isSatisfied();

    /** Whether it will take in all the rest and keep none of it, so that the threads can share all of that at once. */
    default boolean onlyCounts() {
        return false;
    }

    /** How many matches it keeps for its answer. */
    default int held() {
        return 0;
    }

    /** No farther match can change the result any more. It may only fall. */
    default int maxDistance() {
        return Integer.MAX_VALUE;
    }

    /** An empty one for a later chunk, which holds some 100 kB at most. */
    C fork();

    /** Whether the next fork has kept all that this one needs of its chunk. If not, this one reads the chunk itself. */
    default boolean canReduce(C next) {
        return true;
    }

    void reduce(C next);

    /** After the last block. */
    Answer answer(EngineName engine);
}
