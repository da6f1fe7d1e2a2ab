package dev.jumble.search.collect;

import dev.jumble.query.Extent;
import dev.jumble.query.Match;
import dev.jumble.text.Derivation;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The text that a search sweeps, and where in it windows may lie.
 *
 * @param derivation the way back to the stored text, if this is another
 */
public record SearchSpace(
        Text text, Region region, Extent extent, @Nullable Derivation derivation) {
    /** How many symbols of a record come before its first window. */
    public int lead() {
        return derivation == null ? 0 : derivation.lead();
    }

    /** The length of a record, by its number in the whole text, without what was added to unroll it. */
    public int ownLength(int record) {
        return derivation == null ? text.records().length(record) : derivation.ownLength(record);
    }

    /** Where to go on, given a position of the stored text. */
    public long from(long position) {
        return derivation == null ? position : derivation.derivedStart(position);
    }

    /** A match or a region at the stored text's positions. */
    public Match original(Match match) {
        return derivation == null
                ? match
                : new Match(
                        derivation.originalStart(match.start()),
                        derivation.originalEnd(match.start(), match.end()),
                        match.distance(),
                        match.strand(),
                        match.windows());
    }

    /** A block at the stored text's positions. */
    public Block original(Block block) {
        return derivation == null ? block : new Mapped(this, derivation, block);
    }

    private record Mapped(SearchSpace space, Derivation derivation, Block block) implements Block {
        @Override
        public long from() {
            return derivation.originalStart(block.from());
        }

        @Override
        public long to() {
            return derivation.originalStart(block.to());
        }

        @Override
        public long count() {
            return block.count();
        }

        @Override
        public long count(long from, long to) {
            return block.count(derivation.derivedStart(from), derivation.derivedStart(to));
        }

        @Override
        public long nextStart(long from) {
            long start = block.nextStart(derivation.derivedStart(from));
            return start == NONE ? NONE : derivation.originalStart(start);
        }

        @Override
        public void forEach(long start, long end, Predicate<Match> reader) {
            block.forEach(derivation.derivedStart(start), 0, derived -> {
                Match match = space.original(derived);
                return (match.start() == start && match.end() < end) || reader.test(match);
            });
        }

        @Override
        public void forEachJoined(Consumer<Match> reader) {
            block.forEachJoined(match -> reader.accept(space.original(match)));
        }
    }
}
