package dev.jumble.export;

import dev.jumble.api.json.Json;
import dev.jumble.formula.ValueBlock;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** One JSON object a line, without the columns that a row has nothing for. */
final class NdjsonWriter implements RowWriter {

    private static final byte[] VALUES = ",\"values\":{".getBytes(StandardCharsets.UTF_8);
    private static final byte[] NULL = "null".getBytes(StandardCharsets.UTF_8);

    private final Column[] columns;
    private final byte[][] keys;
    private final RepeatedCell[] strings;

    /** The names of the last row's values, and their keys. */
    private List<String> names = List.of();

    private byte[][] valueKeys = {};

    NdjsonWriter(Set<Column> columns) {
        this.columns = columns.toArray(Column[]::new);
        keys = keys(columns.stream().map(Column::heading).toList());
        strings = columns.stream()
                .map(column -> new RepeatedCell(NdjsonWriter::json))
                .toArray(RepeatedCell[]::new);
    }

    private static byte[][] keys(List<String> names) {
        return names.stream()
                .map(name -> (json(name) + ':').getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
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
        char before = '{';
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] == Column.START || columns[i] == Column.END) {
                sheet.append(before).append(keys[i]).append(columns[i] == Column.START ? row.start() : row.end());
            } else {
                Object cell = row.cell(columns[i]);
                if (cell == null) {
                    continue;
                }
                writeCell(cell, strings[i], sheet.append(before).append(keys[i]));
            }
            before = ',';
        }
        ValueBlock values = row.values();
        if (values != null) {
            writeValues(values, row.line(), sheet);
        }
        sheet.append('}').append('\n');
    }

    private static void writeCell(Object cell, RepeatedCell string, Sheet sheet) {
        if (cell instanceof String text) {
            sheet.append(string.of(text));
        } else if (cell instanceof Integer || cell instanceof Long) {
            sheet.append(((Number) cell).longValue());
        } else {
            sheet.append(json(cell));
        }
    }

    private void writeValues(ValueBlock values, int line, Sheet sheet) {
        if (!values.names().equals(names)) {
            valueKeys = keys(values.names());
        }
        names = values.names();
        sheet.append(VALUES);
        for (int column = 0; column < valueKeys.length; column++) {
            if (column > 0) {
                sheet.append(',');
            }
            sheet.append(valueKeys[column]);
            if (values.isDefined(column, line)) {
                sheet.append(values, column, line, false);
            } else {
                sheet.append(NULL);
            }
        }
        sheet.append('}');
    }
}
