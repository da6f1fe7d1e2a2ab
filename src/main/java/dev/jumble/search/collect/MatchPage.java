package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects one page of matches, the first match that did not fit, and the total. */
public final class MatchPage implements Collector<MatchPage> {
    /** A chunk with more matches than this is dense, so reading it again soon fills the page. */
    private static final int MOST_IN_FORK = 1024;

    private final Paging paging;
    private final Tally total;
    private final List<Match> matches = new ArrayList<>();
    private long symbols;
    private @Nullable Match following;

    public MatchPage(Paging paging, Tally total) {
        this.paging = paging;
        this.total = total;
    }

    @Override
    public void collect(Block block) {
        if (following == null) {
            Paging.Resume resume = paging.resume();
            block.forEach(resume == null ? 0 : resume.start(), resume == null ? 0 : resume.end(), this::add);
        }
        total.collect(block);
    }

    private boolean add(Match match) {
        symbols += match.end() - match.start();
        if (matches.size() == paging.limit() || (symbols > paging.maxSymbols() && !matches.isEmpty())) {
            following = match;
        } else {
            matches.add(match);
        }
        return following == null;
    }

    @Override
    public boolean isSatisfied() {
        return following != null && total.isSatisfied();
    }

    @Override
    public boolean onlyCounts() {
        return following != null;
    }

    @Override
    public int held() {
        return matches.size();
    }

    @Override
    public MatchPage fork() {
        MatchPage fork = new MatchPage(
                new Paging(
                        Math.min(MOST_IN_FORK, paging.limit() - matches.size()),
                        Long.MAX_VALUE,
                        paging.resume(),
                        paging.counted(),
                        paging.bins()),
                total.fork());
        fork.following = following;
        return fork;
    }

    @Override
    public boolean canReduce(MatchPage next) {
        return following != null || next.following == null || matches.size() + next.matches.size() >= paging.limit();
    }

    @Override
    public void reduce(MatchPage next) {
        for (int i = 0; following == null && i < next.matches.size(); i++) {
            add(next.matches.get(i));
        }
        if (following == null) {
            following = next.following;
        }
        total.reduce(next.total);
    }

    @Override
    public Answer answer(EngineName engine) {
        Answer counted = total.answer(engine);
        return new Answer(
                counted.count(),
                matches,
                following == null ? null : new Paging.Resume(counted.count(), following.origin(), following.end()),
                counted.histogram(),
                engine);
    }
}
