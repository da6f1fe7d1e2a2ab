package dev.jumble.search.collect;

import dev.jumble.query.Match;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The matches that start in one stretch of the text, at positions in the whole text. It reads no more than it is asked:
 * a count often needs no list. It is valid only during the call that it is given to.
 */
public interface Block {
    /** From {@link #nextStart}: no further match starts in the block. */
    long NONE = Long.MAX_VALUE;

    long from();

    /** No match of a later block starts before this. */
    long to();

    /** How many matches start in a range of the block. */
    long count(long from, long to);

    long nextStart(long from);

    /** Gives the matches in order, from a start and an end on, for as long as the reader returns true. */
    void forEach(long start, long end, Predicate<Match> reader);

    /** Gives all matches in order of their starts, with overlapping ones already joined where that is quick. */
    void forEachJoined(Consumer<Match> reader);

    default long count() {
        return count(from(), to());
    }
}
