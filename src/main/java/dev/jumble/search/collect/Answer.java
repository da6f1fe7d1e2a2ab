package dev.jumble.search.collect;

import dev.jumble.query.EngineName;
import dev.jumble.query.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param count the total for {@code matches} and {@code count}, if it was asked for; for the other kinds, 1 if anything was found
 */
public record Answer(
        long count,
        List<Match> matches,
        Paging.@Nullable Resume next,
        @Nullable Histogram histogram,
        EngineName engine) {}
