package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the leftmost match, and so whether there is one. */
public final class First implements Collector<First> {
    private final boolean lists;
    private boolean found;
    private @Nullable Match first;

    /**
     * @param lists whether the answer has the match
     * @param found whether an index knows already that there is one
     */
    public First(boolean lists, boolean found) {
        this.lists = lists;
        this.found = found;
    }

    @Override
    public void collect(Block block) {
        if (!lists) {
            found = block.nextStart(block.from()) != Block.NONE;
            return;
        }
        block.forEach(block.from(), 0, match -> {
            first = match;
            found = true;
            return false;
        });
    }

    @Override
    public boolean isSatisfied() {
        return found;
    }

    @Override
    public First fork() {
        return new First(lists, false);
    }

    @Override
    public void reduce(First next) {
        first = next.first;
        found = next.found;
    }

    @Override
    public Answer answer(EngineName engine) {
        return new Answer(found ? 1 : 0, first == null ? List.of() : List.of(first), null, null, engine);
    }
}
