package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table under a header. */
final class TsvWriter implements RowWriter {

    private static final String MISSING = "NA";

    private final String header;
    private final Column[] before;
    private final Column[] after;
    private final RepeatedCell record = new RepeatedCell(name -> Cells.inert(name) + '\t');
    private final Map<Column, RepeatedCell> strings = new EnumMap<>(Column.class);
    private final ValueCells cells;
    private final Literal noValues;

    TsvWriter(Set<Column> columns, List<String> values) {
        header = Stream.concat(
                        columns.stream().map(Column::heading), values.stream().map(Cells::inert))
                .collect(Collectors.joining("\t", "", "\n"));
        before = Column.beforePlace(columns);
        after = Column.afterPlace(columns);
        cells = new ValueCells(
                MISSING,
                true,
                names -> new ValueCells.Layout(
                        Collections.nCopies(values.size(), "\t").stream(),
                        names.equals(values)
                                ? IntStream.range(0, names.size())
                                : values.stream().mapToInt(names::indexOf),
                        "\n"));
        noValues = new Literal(('\t' + MISSING).repeat(values.size()) + '\n');
    }

    @Override
    public String header() {
        return header;
    }

    @Override
    public void write(Row row, Sheet sheet) {
        for (Column column : before) {
            writeCell(row, column, sheet).append('\t');
        }
        sheet.append(record.of(row.record()), row.start(), Literal.TAB, row.end());
        for (Column column : after) {
            writeCell(row, column, sheet.append('\t'));
        }
        ValueBlock values = row.values();
        if (values == null) {
            sheet.append(noValues);
        } else {
            cells.write(values, row.line(), sheet);
        }
    }

    private Sheet writeCell(Row row, Column column, Sheet sheet) {
        Object cell = row.cell(column);
        if (cell instanceof String text) {
            // A sign is no text of the user's, and needs no guard.
            return column == Column.STRAND
                    ? sheet.append(text.charAt(0))
                    : sheet.append(strings.computeIfAbsent(column, unused -> new RepeatedCell(Cells::inert))
                            .of(text));
        }
        if (cell instanceof Double number) {
            return sheet.append(plain(number));
        }
        if (cell instanceof Map<?, ?> counts) {
            return sheet.append(Cells.inert(counts.entrySet().stream()
                    .map(count -> count.getKey() + ":" + count.getValue())
                    .collect(Collectors.joining(","))));
        }
        return cell instanceof Number whole ? sheet.append(whole.longValue()) : sheet.append(MISSING);
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
