package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins matches into regions by a {@link RegionRule}, and gives those to another collector. */
public final class Merging<C extends Collector<C>> implements Collector<Merging<C>> {
    private final C regions;
    private final RegionRule rule;
    private final List<Match> closed = new ArrayList<>();

    /** A fork keeps its first region back, since it may be the end of one that began before its chunk. */
    private final boolean isFork;

    private @Nullable Match first;
    private @Nullable Match open;

    public Merging(C regions, RegionRule rule) {
        this(regions, rule, false);
    }

    private Merging(C regions, RegionRule rule, boolean isFork) {
        this.rule = rule;
        this.regions = regions;
        this.isFork = isFork;
    }

    @Override
    public void collect(Block block) {
        block.forEachJoined(this::add);
        if (open != null && !rule.reaches(open, block.to())) {
            close();
        }
        passOn();
    }

    private void add(Match match) {
        if (open != null && rule.reaches(open, match.start())) {
            open = new Match(
                    open.start(),
                    Math.max(open.end(), match.end()),
                    Math.min(open.distance(), match.distance()),
                    open.strand().and(match.strand()),
                    open.windows() + match.windows());
        } else {
            close();
            open = match;
        }
    }

    private void close() {
        if (isFork && first == null) {
            first = open;
        } else if (open != null) {
            Match region = rule.finish(open);
            if (region != null) {
                closed.add(region);
            }
        }
        open = null;
    }

    private void passOn() {
        if (!closed.isEmpty() && !regions.isSatisfied()) {
            regions.collect(new ListBlock(closed, 0));
        }
        closed.clear();
    }

    @Override
    public boolean isSatisfied() {
        return regions.isSatisfied();
    }

    @Override
    public boolean onlyCounts() {
        return regions.onlyCounts();
    }

    @Override
    public int held() {
        return regions.held();
    }

    @Override
    public Merging<C> fork() {
        return new Merging<>(regions.fork(), rule, true);
    }

    /** Where windows differ in length, the open region can reach past the fork's first, and into others. */
    @Override
    public boolean canReduce(Merging<C> next) {
        return (open == null || next.first == null || open.end() <= next.first.end())
                && regions.canReduce(next.regions);
    }

    @Override
    public void reduce(Merging<C> next) {
        if (next.first != null) {
            add(next.first);
            close();
            passOn();
            if (!regions.isSatisfied()) {
                regions.reduce(next.regions);
            }
        }
        if (next.open != null) {
            add(next.open);
            passOn();
        }
    }

    @Override
    public Answer answer(EngineName engine) {
        close();
        passOn();
        return regions.answer(engine);
    }
}
