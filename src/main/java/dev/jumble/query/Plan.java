package dev.jumble.query;

import java.util.List;

/**
 * How a query will be answered.
 *
 * @param engines one for each of the query's {@link Query#targets}
 * @param exclusive whether no window can match on both strands, so that their counts add
 * @param nanosPerWindow about what reading the text costs, which decides when it pays to share it among threads
 */
public record Plan(
        EngineName name, List<Engine> engines, boolean exclusive, double nanosPerWindow, MatchBounds bounds) {}
