package dev.jumble.search;

import dev.jumble.query.Match;
import dev.jumble.query.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects one page of matches, and the first match that did not fit. */
final class Page implements MatchSink {
    private final Paging paging;
    private final List<Match> matches = new ArrayList<>();
    private long symbols;
    private @Nullable Match following;

    Page(Paging paging) {
        this.paging = paging;
    }

    @Override
    public boolean accept(long start, long firstEnd, long lastEnd, int distance, Strand strand, long windows) {
        Paging.Resume resume = paging.resume();
        long end = resume != null && start == resume.start() ? Math.max(firstEnd, resume.end()) : firstEnd;
        for (; end <= lastEnd && following == null; end++) {
            Match match = new Match(start, end, distance, strand, windows);
            symbols += end - start;
            if (matches.size() == paging.limit() || (symbols > paging.maxSymbols() && !matches.isEmpty())) {
                following = match;
            } else {
                matches.add(match);
            }
        }
        return following == null;
    }

    boolean isFull() {
        return following != null;
    }

    List<Match> matches() {
        return matches;
    }

    Paging.@Nullable Resume next(long total) {
        return following == null ? null : new Paging.Resume(total, following.start(), following.end());
    }

    /** The total, given a way to count the matches from a start on. */
    long total(LongUnaryOperator countFrom) {
        if (following == null) {
            return matches.size();
        }
        long start = following.start();
        return matches.stream().filter(match -> match.start() < start).count() + countFrom.applyAsLong(start);
    }
}
