package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table under a header. */
final class TsvWriter implements RowWriter {

    private static final byte[] MISSING = "NA".getBytes(StandardCharsets.UTF_8);

    private final Column[] columns;
    private final RepeatedCell[] strings;
    private final List<String> headings;

    /** The names of the last row's values, and where each heading is among them, or -1. */
    private List<String> names = List.of();

    private final int[] places;

    TsvWriter(Set<Column> columns, List<String> values) {
        this.columns = columns.toArray(Column[]::new);
        // A sign is no text of the user's, and needs no guard.
        strings = columns.stream()
                .map(column -> new RepeatedCell(column == Column.STRAND ? sign -> sign : Cells::inert))
                .toArray(RepeatedCell[]::new);
        headings = values;
        places = new int[values.size()];
        Arrays.fill(places, -1);
    }

    @Override
    public String header() {
        return Stream.concat(
                        Stream.of(columns).map(Column::heading),
                        headings.stream().map(Cells::inert))
                .collect(Collectors.joining("\t", "", "\n"));
    }

    @Override
    public void write(Row row, Sheet sheet) {
        for (int i = 0; i < columns.length; i++) {
            if (i > 0) {
                sheet.append('\t');
            }
            if (columns[i] == Column.START || columns[i] == Column.END) {
                sheet.append(columns[i] == Column.START ? row.start() : row.end());
            } else {
                writeCell(row.cell(columns[i]), strings[i], sheet);
            }
        }
        writeValues(row.values(), row.line(), sheet);
        sheet.append('\n');
    }

    private static void writeCell(@Nullable Object cell, RepeatedCell string, Sheet sheet) {
        if (cell instanceof String text) {
            sheet.append(string.of(text));
        } else if (cell instanceof Double number) {
            sheet.append(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
        } else if (cell instanceof Number whole) {
            sheet.append(whole.longValue());
        } else if (cell instanceof Map<?, ?> counts) {
            sheet.append(Cells.inert(counts.entrySet().stream()
                    .map(count -> count.getKey() + ":" + count.getValue())
                    .collect(Collectors.joining(","))));
        } else {
            sheet.append(MISSING);
        }
    }

    private void writeValues(@Nullable ValueBlock values, int line, Sheet sheet) {
        if (values != null) {
            if (!values.names().equals(names)) {
                Arrays.setAll(places, i -> values.names().indexOf(headings.get(i)));
            }
            names = values.names();
        }
        for (int column : places) {
            sheet.append('\t');
            if (values != null && column >= 0 && values.isDefined(column, line)) {
                sheet.append(values, column, line, true);
            } else {
                sheet.append(MISSING);
            }
        }
    }
}
