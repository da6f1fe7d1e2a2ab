package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.unpack.BlockStream;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV, a record for each row. */
final class TableParser {
    /** A cell's growing buffer, its string, that trimmed, and its bytes. */
    private static final int HEAP_PER_BYTE = 10;

    private static final int HEAP_PER_CELL = 64;

    /** The ends of an oligo as order forms write them: 5'-ACGT-3'. */
    private static final Pattern ENDS = Pattern.compile("(?s)5['’′][ -]*+(.*[^ -])[ -]*+3['’′]");

    private final Draft draft;
    private final Lines lines;
    private final TableLayout layout;
    private final Scratch memory;
    private long rowBytes;
    private long rowHeap;
    private long charged;

    private TableParser(Draft draft, TableLayout layout, Scratch memory) {
        this.draft = draft;
        this.layout = layout;
        this.memory = memory;
        lines = draft.lines();
    }

    /** Blank lines stay rows, so that the library's count of lines is that of the file. */
    static CSVFormat dialect(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
    }

    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && (Alphabet.isSpace(cell.charAt(from)) || cell.charAt(from) == 0xFEFF)) {
            from++;
        }
        while (to > from && Alphabet.isSpace(cell.charAt(to - 1))) {
            to--;
        }
        String trimmed = cell.substring(from, to);
        Matcher ends = ENDS.matcher(trimmed);
        return ends.matches() ? ends.group(1) : trimmed;
    }

    /** A name such as {@code #1} is no comment. */
    static boolean isComment(String firstCell) {
        return firstCell.startsWith("#") && !(firstCell.length() > 1 && Character.isDigit(firstCell.charAt(1)));
    }

    static void parse(Draft draft, TableLayout layout, Allowance memory) throws IOException {
        try (Scratch rows = new Scratch(memory)) {
            new TableParser(draft, layout, rows).readRows();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw Unreadable.line(
                        draft.lines().number(),
                        "a row of the table begins whose quotes do not pair up. Mend it, or save the table again;"
                                + " if it is no table, use format=plain.");
            }
            throw e.getCause();
        }
    }

    private void readRows() throws IOException {
        CSVParser parser =
                CSVParser.parse(new InputStreamReader(charging(lines.rest()), UTF_8), dialect(layout.delimiter()));
        Iterator<CSVRecord> rows = parser.iterator();
        String heading = null;
        for (long index = 0; rows.hasNext(); index++) {
            CSVRecord row = rows.next();
            if (index < layout.rowsAbove()) {
                skip(row);
            } else if (index == layout.rowsAbove() && layout.headed()) {
                heading = row.size() > layout.column() ? Refusal.quote(cell(row, layout.column())) : null;
            } else if (!isBlank(row)) {
                take(row, heading);
            }
            lines.renumber(parser.getCurrentLineNumber() + 1);
            rowBytes = 0;
            rowHeap = 0;
        }
    }

    private void skip(CSVRecord row) {
        String first = cell(row, 0);
        if (!isBlank(row) && !isComment(first) && !first.startsWith("sep=")) {
            draft.warn(
                    "rows above the table were skipped",
                    () -> "Skipped line " + lines.number() + " above the table, " + Refusal.quote(first)
                            + ". To keep every line, use format=plain.");
        }
    }

    private void take(CSVRecord row, @Nullable String heading) {
        long line = lines.number();
        String sequence = cell(row, layout.column());
        if ((isComment(cell(row, 0)) && (layout.column() == 0 || row.size() < layout.width()))
                || (sequence.length() < 60 && Refusal.quote(sequence).equals(heading))) {
            // A comment, or the header again where two tables were joined.
            return;
        }
        if (row.size() <= layout.column() || row.stream().skip(layout.width()).anyMatch(cell -> !cell.isBlank())) {
            draft.warn(
                    "rows have another number of cells",
                    () -> "The row in line " + line + " has " + row.size() + " cells, and the table " + layout.width()
                            + " columns. Check its record, or use format=plain.");
        } else if (sequence.isEmpty()) {
            draft.warn(
                    "rows have no sequence",
                    () -> "The row in line " + line + " has no sequence, so its record is empty.");
        }
        if (layout.nameColumn() < 0) {
            draft.start(Integer.toString(draft.records() + 1), "");
        } else {
            // No other format can put a tab or a line end in a name.
            draft.startNamed(line, cell(row, layout.nameColumn()).replaceAll("[\\p{Cntrl}\\v]+", " "), "");
        }
        byte[] letters = sequence.replace("\r\n", "\n").getBytes(UTF_8);
        draft.append(letters, letters.length);
    }

    private static boolean isBlank(CSVRecord row) {
        return row.stream().allMatch(cell -> trim(cell).isEmpty());
    }

    private static String cell(CSVRecord row, int column) {
        return column < row.size() ? trim(row.get(column)) : "";
    }

    /** The library holds a whole row, so the longest so far stays charged. */
    private InputStream charging(InputStream source) {
        return new BlockStream() {
            @Override
            protected int readBlock(byte[] into, int from, int length) throws IOException {
                int size = source.read(into, from, length);
                for (int at = from; at < from + size; at++) {
                    rowHeap += into[at] == layout.delimiter() ? HEAP_PER_CELL : HEAP_PER_BYTE;
                }
                rowBytes += size;
                if (rowBytes > Draft.LONGEST_HELD / 4) {
                    throw Refusal.tooLarge("In line " + lines.number() + ", the row is longer than the limit of "
                            + Draft.LONGEST_HELD / 4 + " bytes. Save the table as FASTA.");
                }
                if (rowHeap > charged) {
                    memory.charge(rowHeap - charged);
                    charged = rowHeap;
                }
                return size;
            }
        };
    }
}
