package dev.jumble.answer;

import dev.jumble.api.Fields;
import dev.jumble.api.ProfileMessages;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.OutputFormat;
import dev.jumble.export.Column;
import dev.jumble.export.RowFormat;
import dev.jumble.export.Table;
import dev.jumble.limits.Refusal;
import dev.jumble.request.Values;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a search's export. */
public final class Tables {
    private Tables() {}

    public static RowFormat formatOf(OutputFormat format) {
        return switch (format) {
            case BED -> RowFormat.BED;
            case TSV -> RowFormat.TSV;
            case NDJSON -> RowFormat.NDJSON;
            case FASTA -> RowFormat.FASTA;
            case JSON -> throw new IllegalArgumentException("JSON is no export");
        };
    }

    public static RowFormat formatOf(ProfileMessages.ProfileFormat format) {
        return switch (format) {
            case TSV -> RowFormat.TSV;
            case NDJSON -> RowFormat.NDJSON;
            case BEDGRAPH -> RowFormat.BEDGRAPH;
            case JSON -> throw new IllegalArgumentException("JSON is no export");
        };
    }

    /** With every column that any of the queries has, after the one that tells their rows apart. */
    public static Table of(
            OutputFormat format, String textId, @Nullable Column label, List<SearchRequest> queries, boolean stranded) {
        Set<Column> columns = EnumSet.of(Column.RECORD, Column.START, Column.END, Column.DISTANCE);
        Set<String> values = new LinkedHashSet<>();
        if (label != null) {
            columns.add(label);
        }
        if (stranded) {
            columns.add(Column.STRAND);
        }
        for (SearchRequest query : queries) {
            if (query.merges()) {
                columns.add(Column.WINDOWS);
            }
            if (Fields.isSet(query.includeText())) {
                columns.add(Column.TEXT);
            }
            if (Fields.isSet(query.includeMass())) {
                columns.addAll(EnumSet.of(Column.MASS, Column.MASS_ERROR, Column.MODIFICATIONS));
            }
            values.addAll(query.values() == null ? Set.of() : query.values().keySet());
            if (values.size() > Values.MOST) {
                throw Refusal.invalid(
                        "values",
                        "One export may have " + Values.MOST
                                + " different names in values. Use the same names in all queries.");
            }
        }
        return new Table(formatOf(format), textId, columns, List.copyOf(values));
    }
}
