package dev.jumble.export;

import dev.jumble.api.json.Json;
import java.io.StringWriter;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** One JSON object a line, without the columns that a row has nothing for. */
record NdjsonWriter(Set<Column> columns) implements RowWriter {
    @Override
    public void write(Row row, Sheet sheet) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = Json.MAPPER.createGenerator(line)) {
            json.writeStartObject();
            columns.forEach(column -> write(column.heading(), row.cell(column), json));
            write("values", row.values(), json);
            json.writeEndObject();
        }
        sheet.out().append(Cells.oneLine(line.toString())).append('\n');
    }

    private static void write(String name, @Nullable Object cell, JsonGenerator json) {
        if (cell != null) {
            json.writePOJOProperty(name, cell);
        }
    }
}
