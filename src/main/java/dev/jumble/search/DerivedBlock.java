package dev.jumble.search;

import dev.jumble.query.Match;
import dev.jumble.search.collect.Block;
import dev.jumble.text.DerivedChunk;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A block of a chunk, at the stored text's positions. */
record DerivedBlock(DerivedChunk chunk, Block block) implements Block {
    @Override
    public long from() {
        return chunk.storedStart((int) block.from());
    }

    @Override
    public long to() {
        return chunk.storedStart((int) block.to());
    }

    @Override
    public long count() {
        return block.count();
    }

    @Override
    public long count(long from, long to) {
        return block.count(chunk.derivedStart(from), chunk.derivedStart(to));
    }

    @Override
    public long nextStart(long from) {
        long start = block.nextStart(chunk.derivedStart(from));
        return start == NONE ? NONE : chunk.stored((int) start);
    }

    @Override
    public void forEach(long start, long end, Predicate<Match> reader) {
        block.forEach(chunk.derivedStart(start), 0, derived -> {
            Match match = stored(derived);
            return (match.start() == start && match.end() < end) || reader.test(match);
        });
    }

    @Override
    public void forEachJoined(Consumer<Match> reader) {
        block.forEachJoined(match -> reader.accept(stored(match)));
    }

    private Match stored(Match match) {
        return new Match(
                chunk.stored((int) match.start()),
                chunk.stored((int) match.end() - 1) + 1,
                match.distance(),
                match.strand(),
                match.windows());
    }
}
