package dev.jumble.answer;

import dev.jumble.api.SearchResult.MatchInfo;
import dev.jumble.export.Column;
import dev.jumble.export.Row;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Sheet;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Match;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A match as a row of an export.
 *
 * @param label its query's name or its text's id, where the rows of several are mixed
 */
record MatchRow(
        @Override @Nullable String label,
        PreparedQuery query,
        Match match,
        MatchInfo info,
        @Override @Nullable ValueBlock values)
        implements Row {
    static void write(
            @Nullable String label, PreparedQuery query, Match match, RowWriter writer, Sheet sheet, Allowance memory) {
        try (Scratch row = new Scratch(memory)) {
            Presenter presenter = query.presenter();
            MatchInfo info = presenter.match(match, null, new Output(row));
            writer.write(new MatchRow(label, query, match, info, presenter.valuesOf(match)), sheet);
        }
    }

    @Override
    public String record() {
        return info.record();
    }

    @Override
    public long start() {
        return info.start();
    }

    @Override
    public long end() {
        return info.end();
    }

    @Override
    public @Nullable Object cell(Column column) {
        return switch (column) {
            case QUERY, TEXT_ID -> label;
            case DISTANCE -> info.distance();
            case STRAND -> info.strand();
            case WINDOWS -> info.windows();
            case TEXT -> info.text();
            case MASS -> info.mass();
            case MASS_ERROR -> info.massError();
            case MODIFICATIONS -> info.modifications();
            default -> null;
        };
    }

    @Override
    public Iterator<String> symbols() {
        return query.presenter().symbols(match);
    }

    @Override
    public long recordEnd() {
        return query.presenter().recordLength();
    }
}
