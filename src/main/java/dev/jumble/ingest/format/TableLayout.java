package dev.jumble.ingest.format;

import dev.jumble.ingest.Listing;
import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its sequences and their names.
 *
 * @param rowsAbove how many rows come before the header, or before the data if there is no header
 * @param width the number of columns
 * @param nameColumn negative if records are to be numbered
 */
record TableLayout(char delimiter, int rowsAbove, boolean headed, int width, int column, int nameColumn) {
    private static final List<Character> DELIMITERS = List.of('\t', ',', ';');

    private static final Pattern NAME_HEADING = Pattern.compile("(?i)(# ?)?(name|id)");

    /** The objects that a character of the sample becomes, at worst. */
    private static final int HEAP_PER_CHAR = 64;

    /** Whether a file that begins so is a table with at least one column of sequences. */
    static boolean isTable(String start, Allowance memory) {
        try (Scratch cells = new Scratch(memory)) {
            cells.charge((long) HEAP_PER_CHAR * start.length());
            return DELIMITERS.stream()
                    .anyMatch(delimiter ->
                            !new TableSample(start, delimiter).sequenceColumns().isEmpty());
        }
    }

    /** The layout of a file that begins so, by the first delimiter that gives the columns that are wanted. */
    static TableLayout of(String start, UploadOptions options, Allowance memory) {
        try (Scratch cells = new Scratch(memory)) {
            cells.charge(2L * HEAP_PER_CHAR * start.length());
            String wanted = options.column();
            TableSample widest = new TableSample("", ',');
            for (char delimiter : DELIMITERS) {
                TableSample sample = new TableSample(start, delimiter);
                List<Integer> columns = sample.sequenceColumns();
                if (wanted == null && columns.size() > 1) {
                    throw Unreadable.file("The table has " + columns.size() + " columns of sequences: "
                            + headings(sample, sample.headerOf(columns.get(0)), columns)
                            + ". Pick one with the column option, or use format=plain to search the file as it is.");
                }
                if (wanted == null && !columns.isEmpty()) {
                    return of(sample, sample.headerOf(columns.get(0)), columns.get(0), options.nameColumn());
                }
                int header = wanted == null ? -1 : sample.rowWith(wanted);
                if (wanted != null && header >= 0) {
                    return of(sample, header, find(sample, header, wanted, "column"), options.nameColumn());
                }
                widest = sample.width() > widest.width() ? sample : widest;
            }
            if (wanted == null) {
                throw Unreadable.file("No column of the table plainly holds sequences. Name one with the column"
                        + " option; there are " + headings(widest, widest.headerOf(0), all(widest)) + ".");
            }
            int column = find(widest, widest.headerOf(0), wanted, "column");
            return of(widest, widest.headerOf(column), column, options.nameColumn());
        }
    }

    private static TableLayout of(TableSample sample, int header, int column, @Nullable String wantedName) {
        int nameColumn = wantedName != null
                ? find(sample, header, wantedName, "nameColumn")
                : all(sample).stream()
                        .filter(other -> other != column && sample.isUsed(other, header))
                        .min(Comparator.comparing(other -> !NAME_HEADING
                                .matcher(sample.heading(header, other))
                                .matches()))
                        .orElse(-1);
        return new TableLayout(
                sample.delimiter(),
                header >= 0 ? header : sample.firstSequenceRow(column),
                header >= 0,
                sample.width(header),
                column,
                nameColumn);
    }

    /** The column of this heading, or else of this number. */
    private static int find(TableSample sample, int header, String wanted, String option) {
        int column = sample.columnOf(header, wanted);
        if (column < 0 && wanted.matches("[1-9]\\d{0,5}")) {
            column = Integer.parseInt(wanted) - 1;
        }
        if (column < 0 || column >= sample.width()) {
            throw Unreadable.file("The table has no column " + Refusal.quote(wanted) + ". Set " + option + " to one of "
                    + headings(sample, header, all(sample)) + ", or to a column's number from 1.");
        }
        return column;
    }

    private static List<Integer> all(TableSample sample) {
        return IntStream.range(0, sample.width()).boxed().toList();
    }

    private static Listing headings(TableSample sample, int header, List<Integer> columns) {
        Listing listing = new Listing();
        for (int column : columns) {
            String heading = sample.heading(header, column);
            listing.add(heading.isEmpty() ? Integer.toString(column + 1) : Refusal.quote(heading));
        }
        return listing;
    }
}
