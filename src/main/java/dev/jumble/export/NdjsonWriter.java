package dev.jumble.export;

import dev.jumble.api.json.Json;
import dev.jumble.formula.ValueBlock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** One JSON object a line, without the columns that a row has nothing for. */
final class NdjsonWriter implements RowWriter {

    private static final String VALUES = ",\"values\":{";
    private static final Literal END = new Literal(',' + key(Column.END.heading()));

    private final Column[] before;
    private final Column[] after;
    private final RepeatedCell record;
    private final Map<Column, Literal> keys = new EnumMap<>(Column.class);
    private final ValueCells cells = new ValueCells("null", false, NdjsonWriter::layout);

    NdjsonWriter(Set<Column> columns) {
        before = Column.beforePlace(columns);
        after = Column.afterPlace(columns);
        String opening = key(Column.RECORD.heading());
        String closing = ',' + key(Column.START.heading());
        record = new RepeatedCell(name -> opening + json(name) + closing);
        columns.forEach(column -> keys.put(column, new Literal(key(column.heading()))));
    }

    private static ValueCells.Layout layout(List<String> names) {
        return new ValueCells.Layout(
                IntStream.range(0, names.size()).mapToObj(i -> (i == 0 ? VALUES : ",") + key(names.get(i))),
                IntStream.range(0, names.size()),
                (names.isEmpty() ? VALUES : "") + "}}\n");
    }

    private static String key(String name) {
        return json(name) + ':';
    }

    private static String json(Object cell) {
        return cell instanceof String text && needsNoEscapes(text)
                ? '"' + text + '"'
                : Cells.oneLine(Json.MAPPER.writeValueAsString(cell));
    }

    private static boolean needsNoEscapes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                return false;
            }
        }
        return true;
    }

    @Override
    public void write(Row row, Sheet sheet) {
        sheet.append('{');
        for (Column column : before) {
            Object cell = row.cell(column);
            if (cell != null) {
                writeCell(column, cell, sheet).append(',');
            }
        }
        sheet.append(record.of(row.record()), row.start(), END, row.end());
        for (Column column : after) {
            Object cell = row.cell(column);
            if (cell != null) {
                writeCell(column, cell, sheet.append(','));
            }
        }
        ValueBlock values = row.values();
        if (values == null) {
            sheet.append('}').append('\n');
        } else {
            cells.write(values, row.line(), sheet);
        }
    }

    private Sheet writeCell(Column column, Object cell, Sheet sheet) {
        sheet.append(Objects.requireNonNull(keys.get(column)));
        return cell instanceof Integer || cell instanceof Long
                ? sheet.append(((Number) cell).longValue())
                : sheet.append(json(cell));
    }
}
