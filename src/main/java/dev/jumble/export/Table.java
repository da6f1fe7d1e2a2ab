package dev.jumble.export;

import dev.jumble.api.OutputFormat;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What all rows of one export have in common.
 *
 * @param textId the text that they are from, unless they say so themselves
 * @param values the names of the values
 */
public record Table(OutputFormat format, String textId, Set<Column> columns, List<String> values) {
    public RowWriter writer() {
        return switch (format) {
            case BED -> new BedWriter(textId);
            case TSV -> new TsvWriter(EnumSet.copyOf(columns), values);
            case NDJSON -> new NdjsonWriter(EnumSet.copyOf(columns));
            case FASTA -> new FastaWriter();
            case BEDGRAPH -> new BedGraphWriter();
            case JSON -> throw new IllegalArgumentException("JSON is no export");
        };
    }
}
