package dev.jumble.answer;

import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Allowance;
import dev.jumble.node.Searching;
import dev.jumble.query.Match;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Every match of one query, which is prepared once and then read a page at a time. It closes the query after the last. */
public final class MatchRows implements Rows {
    private static final int PAGE = 2048;

    private final MatchWriter out;
    private final Searching searching;
    private final Allowance memory;
    private Iterator<Match> page = Collections.emptyIterator();
    private Paging.@Nullable Resume next;
    private boolean begun;

    public MatchRows(MatchWriter out, Searching searching, Allowance memory) {
        this.out = out;
        this.searching = searching;
        this.memory = memory;
    }

    public static long pageBytes() {
        return (long) PAGE * PreparedQuery.BYTES_PER_MATCH;
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        if (!page.hasNext()) {
            if (begun && next == null) {
                searching.record(out.query());
                out.query().close();
                return false;
            }
            Answer answer = out.query().page(PAGE, next);
            begun = true;
            page = answer.matches().iterator();
            next = answer.next();
        }
        while (page.hasNext() && !sheet.isFull()) {
            out.write(page.next(), sheet, memory);
        }
        return true;
    }
}
