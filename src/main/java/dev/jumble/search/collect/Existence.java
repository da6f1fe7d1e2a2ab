package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import java.util.List;

/** Finds whether anything matches. */
public final class Existence implements Collector<Existence> {
    private boolean found;

    /** @param found whether an index knows it already */
    public Existence(boolean found) {
        this.found = found;
    }

    @Override
    public void collect(Block block) {
        found = block.nextStart(block.from()) != Block.NONE;
    }

    @Override
    public boolean isSatisfied() {
        return found;
    }

    @Override
    public boolean onlyCounts() {
        return false;
    }

    @Override
    public Existence fork() {
        return new Existence(false);
    }

    @Override
    public void reduce(Existence next) {
        found = next.found;
    }

    @Override
    public Answer answer(EngineName engine) {
        return new Answer(found ? 1 : 0, List.of(), null, null, engine);
    }
}
