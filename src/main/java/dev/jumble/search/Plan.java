package dev.jumble.search;

import dev.jumble.index.BinaryIndex;
import dev.jumble.index.JumbledIndex;
import dev.jumble.query.Engine;
import dev.jumble.query.EngineName;
import org.jspecify.annotations.Nullable;

/** How a query will be answered. */
sealed interface Plan {
    /** By a sweep over the text, with an engine for each strand that is wanted. */
    record Scan(
            EngineName name,
            @Nullable Engine forward,
            @Nullable Engine reverse) implements Plan {}

    record Leftmost(JumbledIndex index) implements Plan {}

    record Exists(BinaryIndex index) implements Plan {}
}
