package dev.jumble.answer;

import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.export.Column;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.export.Table;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Match;
import dev.jumble.request.Values;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every match of one query, which is prepared once and then read a page at a time. It closes the query after the last. */
public final class MatchRows implements Rows {
    private static final int PAGE = 2048;

    private final @Nullable String label;
    private final PreparedQuery query;
    private final RowWriter writer;
    private final Allowance memory;
    private Iterator<Match> page = Collections.emptyIterator();
    private Paging.@Nullable Resume next;
    private boolean begun;

    public MatchRows(@Nullable String label, PreparedQuery query, RowWriter writer, Allowance memory) {
        this.label = label;
        this.query = query;
        this.writer = writer;
        this.memory = memory;
    }

    /** With every column that any of the queries has, after the one that tells their rows apart. */
    public static Table table(
            OutputFormat format, String textId, @Nullable Column label, List<SearchRequest> queries, boolean stranded) {
        Set<Column> columns = EnumSet.of(Column.RECORD, Column.START, Column.END, Column.DISTANCE);
        Set<String> values = new LinkedHashSet<>();
        if (label != null) {
            columns.add(label);
        }
        if (stranded) {
            columns.add(Column.STRAND);
        }
        for (SearchRequest query : queries) {
            if (query.merges()) {
                columns.add(Column.WINDOWS);
            }
            if (Fields.isSet(query.includeText())) {
                columns.add(Column.TEXT);
            }
            if (Fields.isSet(query.includeMass())) {
                columns.addAll(EnumSet.of(Column.MASS, Column.MASS_ERROR, Column.MODIFICATIONS));
            }
            values.addAll(query.values() == null ? Set.of() : query.values().keySet());
            if (values.size() > Values.MOST) {
                throw Refusal.invalid(
                        "values",
                        "One export may have " + Values.MOST
                                + " different names in values. Use the same names in all queries.");
            }
        }
        return new Table(format, textId, columns, List.copyOf(values), null);
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        if (!page.hasNext()) {
            if (begun && next == null) {
                query.record();
                query.close();
                return false;
            }
            Answer answer = query.page(PAGE, next);
            begun = true;
            page = answer.matches().iterator();
            next = answer.next();
        }
        while (page.hasNext() && !sheet.isFull()) {
            MatchRow.write(label, query, page.next(), writer, sheet, memory);
        }
        return true;
    }
}
