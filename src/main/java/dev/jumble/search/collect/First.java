package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the leftmost match. */
public final class First implements Collector<First> {
    private @Nullable Match first;

    @Override
    public void collect(Block block) {
        block.forEach(block.from(), 0, match -> {
            first = match;
            return false;
        });
    }

    @Override
    public boolean isSatisfied() {
        return first != null;
    }

    @Override
    public boolean onlyCounts() {
        return false;
    }

    @Override
    public First fork() {
        return new First();
    }

    @Override
    public void reduce(First next) {
        first = next.first;
    }

    @Override
    public Answer answer(EngineName engine) {
        return new Answer(first == null ? 0 : 1, first == null ? List.of() : List.of(first), null, null, engine);
    }
}
