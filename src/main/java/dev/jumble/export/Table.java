package dev.jumble.export;

import dev.jumble.api.OutputFormat;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What all rows of one export have in common.
 *
 * @param textId the text that they are from, unless they say so themselves
 * @param values the names of the values
 * @param trackName for a bedGraph's track line
 */
public record Table(
        OutputFormat format,
        String textId,
        Set<Column> columns,
        List<String> values,
        @Nullable String trackName) {
    public RowWriter writer() {
        return switch (format) {
            case BED -> new BedWriter(textId);
            case TSV -> new TsvWriter(EnumSet.copyOf(columns), values);
            case NDJSON -> new NdjsonWriter(EnumSet.copyOf(columns));
            case FASTA -> new FastaWriter();
            case BEDGRAPH -> new BedGraphWriter(trackName);
            case JSON, MASKED, RECORDS, SIZES -> throw new IllegalArgumentException(format + " has no table");
        };
    }
}
