package dev.jumble.answer;

import dev.jumble.export.Row;
import dev.jumble.export.RowWriter;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Match;
import dev.jumble.text.Region;
import dev.jumble.text.Spelled;
import dev.jumble.text.Text;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Writes the matches of one query as rows. */
public record MatchWriter(
        PreparedQuery query,
        RowWriter writer,
        @Nullable String name,
        @Nullable String textId) {
    void write(Match match, Sheet sheet, Allowance memory) {
        try (Scratch row = new Scratch(memory)) {
            writer.write(
                    Row.of(name, textId, query.presenter().match(match, new Output(row))),
                    new OfMatch(query, match),
                    sheet);
        }
    }

    private record OfMatch(PreparedQuery query, Match match) implements RowWriter.Context {
        @Override
        public Iterator<String> symbols() {
            return query.presenter().symbols(match);
        }

        @Override
        public long recordLength() {
            return query.text().records().length(query.text().records().at(match.start()));
        }
    }

    record Context(Text text, Region region, boolean reversed) implements RowWriter.Context {
        @Override
        public Iterator<String> symbols() {
            return new Spelled(text, region, reversed);
        }

        @Override
        public long recordLength() {
            return text.records().length(text.records().at(region.from()));
        }
    }
}
