package dev.jumble.query;

import dev.jumble.text.Region;
import java.util.Objects;

/**
 * One search of one text.
 *
 * @param region only windows wholly inside it match
 * @param merge whether matches that overlap are joined into regions
 */
public record Query(Target target, Strand strand, Region region, ResultKind result, boolean merge, EngineName engine) {
    /** A hash of what decides the matches, the same in every process, by which a cursor knows its query. */
    public int fingerprint() {
        return Objects.hash(target, strand.name(), region, merge);
    }
}
