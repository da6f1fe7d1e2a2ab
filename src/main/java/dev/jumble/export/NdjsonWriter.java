package dev.jumble.export;

import dev.jumble.api.json.Json;

/** One JSON object a line. */
record NdjsonWriter() implements RowWriter {
    @Override
    public void write(Row row, Context context, Sheet sheet) {
        sheet.out().append(Cells.oneLine(Json.MAPPER.writeValueAsString(row))).append('\n');
    }
}
