package dev.jumble.query;

import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One search of one text.
 *
 * @param region only windows wholly inside it match
 * @param within if not null, they must also lie in one of these
 * @param merge null if matches stay apart
 */
public record Query(
        Target target,
        Strand strand,
        Region region,
        ResultKind result,
        @Nullable Merge merge,
        EngineName engine,
        ReadingMode reading,
        @Nullable RegionSet within) {
    public Query(
            Target target,
            Strand strand,
            Region region,
            ResultKind result,
            @Nullable Merge merge,
            EngineName engine,
            ReadingMode reading) {
        this(target, strand, region, result, merge, engine, reading, null);
    }

    /** How many starts it has to read, at most. */
    public long length() {
        return within == null ? region.length() : within.length();
    }

    /** Whether it asks about every window of the text as that is stored, which is what an index knows about. */
    public boolean takesAllOf(Text text) {
        return within == null && region.length() == text.length() && reading.equals(ReadingMode.PLAIN);
    }

    public boolean merges() {
        return merge != null;
    }

    /** The target of each strand that is wanted, the forward one first. One that is its own reverse complement serves both. */
    public List<Target> targets(Alphabet alphabet) {
        if (strand == Strand.FORWARD) {
            return List.of(target);
        }
        Target reverse = target.reverseComplement(alphabet);
        return strand == Strand.REVERSE || reverse.equals(target) ? List.of(reverse) : List.of(target, reverse);
    }

    /** A hash of what decides the matches, the same in every process, by which a cursor knows its query. */
    public int fingerprint() {
        int plain = Objects.hash(
                target, strand.name(), region, merge == null || merge.equals(Merge.OVERLAPPING) ? merges() : merge);
        return (reading.equals(ReadingMode.PLAIN) ? plain : Objects.hash(plain, reading.fingerprint()))
                + (within == null ? 0 : 1 + within.fingerprint());
    }
}
