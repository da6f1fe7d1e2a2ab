package dev.jumble.export;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table under a header. */
record TsvWriter(Set<Column> columns, List<String> values) implements RowWriter {
    private static final String MISSING = "NA";

    @Override
    public String header() {
        return Stream.concat(
                        columns.stream().map(Column::heading), values.stream().map(Cells::inert))
                .collect(Collectors.joining("\t", "", "\n"));
    }

    @Override
    public void write(Row row, Sheet sheet) {
        StringBuilder out = sheet.out();
        for (Column column : columns) {
            Object cell = row.cell(column);
            // A sign is no text of the user's, and needs no guard.
            out.append(column == Column.STRAND && cell != null ? cell : spelled(cell))
                    .append('\t');
        }
        Map<String, @Nullable BigDecimal> own = row.values();
        for (String name : values) {
            BigDecimal value = own == null ? null : own.get(name);
            out.append(value == null ? MISSING : value.toPlainString()).append('\t');
        }
        out.setCharAt(out.length() - 1, '\n');
    }

    private static Object spelled(@Nullable Object cell) {
        if (cell instanceof String text) {
            return Cells.inert(text);
        }
        if (cell instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (cell instanceof Map<?, ?> counts) {
            return Cells.inert(counts.entrySet().stream()
                    .map(count -> count.getKey() + ":" + count.getValue())
                    .collect(Collectors.joining(",")));
        }
        return Objects.requireNonNullElse(cell, MISSING);
    }
}
