package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the matches, and fills a histogram if it has one. */
public final class Tally implements Collector<Tally> {
    private final @Nullable Histogram histogram;
    private final boolean known;
    private long count;

    private Tally(@Nullable Histogram histogram, boolean known, long count) {
        this.histogram = histogram;
        this.known = known;
        this.count = count;
    }

    public static Tally counting(@Nullable Histogram histogram) {
        return new Tally(histogram, false, 0);
    }

    /** For a total that an index or a cursor has, or that nobody wants. */
    public static Tally known(long total) {
        return new Tally(null, true, total);
    }

    @Override
    public void collect(Block block) {
        if (!known) {
            count += histogram == null ? block.count() : histogram.add(block);
        }
    }

    @Override
    public boolean isSatisfied() {
        return known;
    }

    @Override
    public boolean onlyCounts() {
        return true;
    }

    @Override
    public Tally fork() {
        return new Tally(histogram == null ? null : histogram.empty(), known, 0);
    }

    @Override
    public void reduce(Tally next) {
        count += next.count;
        if (histogram != null && next.histogram != null) {
            histogram.add(next.histogram);
        }
    }

    @Override
    public Answer answer(EngineName engine) {
        return new Answer(count, List.of(), null, histogram, engine);
    }
}
