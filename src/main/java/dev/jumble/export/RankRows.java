package dev.jumble.export;

import dev.jumble.api.OutputFormat;
import dev.jumble.api.PeakMessages.RankedRecord;
import dev.jumble.api.json.Json;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The best records of a fingerprint as TSV or NDJSON. */
public final class RankRows implements Rows {
    private final Iterator<String> lines;

    public RankRows(List<RankedRecord> records, OutputFormat format) {
        lines = (format == OutputFormat.TSV
                        ? Stream.concat(
                                Stream.of("record\tdescription\tlength\tpeaks\tcoverage\tscore"),
                                records.stream().map(RankRows::cells))
                        : records.stream().map(record -> Cells.oneLine(Json.MAPPER.writeValueAsString(record))))
                .iterator();
    }

    private static String cells(RankedRecord row) {
        return String.join(
                "\t",
                Cells.inert(row.record()),
                Cells.inert(row.description()),
                Integer.toString(row.length()),
                Integer.toString(row.peaks()),
                TsvWriter.plain(row.coverage()),
                TsvWriter.plain(row.score()));
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        if (lines.hasNext()) {
            sheet.append(lines.next()).append('\n');
        }
        return lines.hasNext();
    }
}
