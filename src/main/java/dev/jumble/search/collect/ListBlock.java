package dev.jumble.search.collect;

import dev.jumble.query.Match;
import dev.jumble.query.Strand;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Matches that are already made, in order: merged regions, or one search's share of a common pass.
 *
 * @param unlisted how many more there are, for a collector that only counts
 */
public record ListBlock(List<Match> matches, long unlisted) implements Block {
    @Override
    public long from() {
        return 0;
    }

    @Override
    public long to() {
        return matches.isEmpty() ? 0 : matches.get(matches.size() - 1).start() + 1;
    }

    @Override
    public long count() {
        return matches.size() + unlisted;
    }

    @Override
    public long count(long from, long to) {
        return (long) indexFrom(to) - indexFrom(from);
    }

    @Override
    public long nextStart(long from) {
        int index = indexFrom(from);
        return index < matches.size() ? matches.get(index).start() : NONE;
    }

    private int indexFrom(long start) {
        return ~Collections.binarySearch(
                matches,
                new Match(start, start, 0, Strand.BOTH, 0),
                (match, sought) -> match.start() < sought.start() ? -1 : 1);
    }

    @Override
    public void forEach(long start, long end, Predicate<Match> reader) {
        int index = indexFrom(start);
        while (index < matches.size() && reader.test(matches.get(index))) {
            index++;
        }
    }

    @Override
    public void forEachJoined(Consumer<Match> reader) {
        matches.forEach(reader);
    }
}
