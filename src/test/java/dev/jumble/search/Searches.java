package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Query;
import dev.jumble.search.collect.Paging;

/** Short ways to a search that stands alone. */
final class Searches {
    private Searches() {}

    static Search prepare(Searcher searcher, IndexedText indexed, Query query, Allowance memory, Meter meter) {
        return searcher.prepare(indexed, query, new DerivedTexts(memory), memory, meter);
    }

    static Paging firstPage(int limit) {
        return new Paging(limit, Long.MAX_VALUE, null, true, 0);
    }
}
