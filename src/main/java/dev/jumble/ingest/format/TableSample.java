package dev.jumble.ingest.format;

import dev.jumble.ingest.symbols.SequenceLetters;
import dev.jumble.ingest.symbols.SequenceShare;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The first rows of a file, as one delimiter splits them, and which of their columns hold sequences. */
final class TableSample {
    private static final int MOST_ROWS = 200;
    private static final int MOST_COLUMNS = 1000;

    private static final Pattern SEQUENCE_HEADING = Pattern.compile(
            "(?i)(?<![a-z])(seq|sequence|oligo|primer|probe|barcode|peptide|epitope|protein|[dr]na)s?(?![a-z])");
    private static final String BASE_LETTERS = SequenceLetters.spell(SequenceLetters.BASES);
    private static final Pattern BASES = Pattern.compile("(?i)[" + BASE_LETTERS + "]{4,}+");
    private static final Pattern SPACED_BASES = Pattern.compile("[" + BASE_LETTERS + " ]{10,}+");
    private static final Pattern RESIDUES =
            Pattern.compile("[" + SequenceLetters.spell(SequenceLetters.RESIDUES) + "]{5,}+\\*?");
    private static final Pattern LETTERS = Pattern.compile("[A-Za-z.*\\h\\v-]++");

    private final char delimiter;
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] filledCells;
    private final int width;

    TableSample(String start, char delimiter) {
        this.delimiter = delimiter;
        try (CSVParser parser = CSVParser.parse(
                start,
                TableParser.dialect(delimiter).builder().setLenientEof(true).get())) {
            for (CSVRecord row : parser) {
                rows.add(row.stream().limit(MOST_COLUMNS).map(TableParser::trim).toList());
                if (rows.size() == MOST_ROWS) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException misquoted) {
            // The rows so far are the sample.
        }
        filledCells = rows.stream()
                .mapToInt(row ->
                        (int) row.stream().filter(cell -> !cell.isEmpty()).count())
                .toArray();
        width = rows.stream().mapToInt(List::size).max().orElse(0);
    }

    char delimiter() {
        return delimiter;
    }

    int width() {
        return width;
    }

    /** The number of columns by this header, or by the rows if there is none. */
    int width(int header) {
        return header < 0 ? width() : rows.get(header).size() + shift(header);
    }

    List<Integer> sequenceColumns() {
        return IntStream.range(0, width()).filter(this::holdsSequences).boxed().toList();
    }

    /** Whether nearly all cells are sequences. Short ones count only under a heading that says so. */
    private boolean holdsSequences(int column) {
        int header = headerOf(column);
        int first = header >= 0 ? header + 1 : firstSequenceRow(column);
        boolean announced = SEQUENCE_HEADING.matcher(heading(header, column)).find();
        SequenceShare share = new SequenceShare();
        int filled = 0;
        int sequences = 0;
        int bases = 0;
        int named = 0;
        int letters = 0;
        for (int row = first; row < rows.size(); row++) {
            String cell = cell(row, column);
            if (!isIdle(row) && (!cell.isEmpty() || rows.get(row).size() <= column)) {
                filled++;
                if (isSequence(cell)) {
                    sequences++;
                    letters += cell.length();
                    bases += BASES.matcher(cell).matches() ? 1 : 0;
                    named += filledCells[row] > 1 ? 1 : 0;
                    share.add(cell.replace(" ", ""));
                }
            }
        }
        long above = IntStream.range(0, first).filter(row -> !isIdle(row)).count();
        // A lone column could be a title over a wrapped sequence.
        int firstLength = cell(first, column).length();
        boolean alone = sequences == filled
                && SEQUENCE_HEADING.matcher(heading(header, column)).matches()
                && (firstLength < 50 || firstLength % 10 != 0);
        return sequences > 0
                && 3 * sequences >= 2 * filled
                && above <= Math.min(Formats.MOST_LINES_ABOVE, sequences + 2)
                && (2 * named > sequences || (announced && (alone || width() > 1)))
                && (share.isMost() || (announced && (2 * bases > sequences || letters >= 7 * sequences)));
    }

    private static boolean isSequence(String cell) {
        return BASES.matcher(cell).matches()
                || SPACED_BASES.matcher(cell).matches()
                || (RESIDUES.matcher(cell).matches()
                        && !SEQUENCE_HEADING.matcher(cell).matches())
                || (cell.length() >= 8
                        && LETTERS.matcher(cell).matches()
                        && SequenceShare.of(cell).isAll());
    }

    int firstSequenceRow(int column) {
        return firstRow(rows.size(), row -> !isIdle(row) && isSequence(cell(row, column)), rows.size());
    }

    /** The row that heads a column, or -1 if its sequences begin at once. */
    int headerOf(int column) {
        int data = firstSequenceRow(column);
        int cells = data < rows.size() ? rows.get(data).size() : width;
        IntPredicate wide = row -> rows.get(row).size() >= Math.max(column, cells - 1)
                && (filledCells[row] > 1
                        || rows.get(row).size() == 1
                        || !cell(row, column).isEmpty());
        int announcing = firstRow(
                data,
                row -> wide.test(row)
                        && (filledCells[row] > 1 || !cell(row, column).contains(" "))
                        && SEQUENCE_HEADING.matcher(cell(row, column)).find(),
                -1);
        if (announcing >= 0) {
            return announcing;
        }
        int full = firstRow(data, row -> wide.test(row) && !isIdle(row) && filledCells[row] > 1, -1);
        return full >= 0 ? full : data > 0 && wide.test(data - 1) && filledCells[data - 1] > 0 ? data - 1 : -1;
    }

    /** The first row that has a cell of this heading, or -1. */
    int rowWith(String heading) {
        return heading.matches("\\d+")
                ? firstRow(
                        1,
                        row -> columnOf(row, heading) >= 0
                                && sequenceColumns().stream().noneMatch(column -> headerOf(column) < 0),
                        -1)
                : firstRow(Formats.MOST_LINES_ABOVE + 1, row -> columnOf(row, heading) >= 0, -1);
    }

    /** The column of this heading, or else of one that differs from it only in case, or -1. */
    int columnOf(int header, String wanted) {
        List<String> headings = header < 0 ? List.of() : rows.get(header);
        int found = headings.contains(wanted)
                ? headings.indexOf(wanted)
                : IntStream.range(0, headings.size())
                        .filter(column ->
                                headings.get(column).replaceFirst("^# ?", "").equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElse(-1);
        return found < 0 ? -1 : found + shift(header);
    }

    String heading(int header, int column) {
        return header < 0 ? "" : cell(header, column - shift(header));
    }

    /** Whether any row below the header has something in the column, or the sample ends before the first could. */
    boolean isUsed(int column, int header) {
        return (rows.size() == header + 2 && rows.get(header + 1).size() <= column)
                || IntStream.range(header + 1, rows.size())
                        .anyMatch(row -> !cell(row, column).isEmpty());
    }

    /** R writes no heading over its row names, so that every row has one cell more than the header. */
    private int shift(int header) {
        int size = rows.get(header).size();
        List<List<String>> below = rows.subList(header + 1, Math.min(rows.size(), header + 4));
        return !below.isEmpty()
                        && below.stream()
                                .allMatch(row ->
                                        row.size() == size + 1 && !row.get(size).isEmpty())
                ? 1
                : 0;
    }

    private int firstRow(int end, IntPredicate wanted, int otherwise) {
        return IntStream.range(0, Math.min(end, rows.size()))
                .filter(wanted)
                .findFirst()
                .orElse(otherwise);
    }

    /** Whether a row is blank or a comment. */
    private boolean isIdle(int row) {
        return filledCells[row] == 0 || TableParser.isComment(cell(row, 0));
    }

    private String cell(int row, int column) {
        return row < rows.size() && column >= 0 && column < rows.get(row).size()
                ? rows.get(row).get(column)
                : "";
    }
}
