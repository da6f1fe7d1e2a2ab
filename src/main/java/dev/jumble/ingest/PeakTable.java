package dev.jumble.ingest;

import dev.jumble.ingest.PeakFile.Line;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Reads a list or table of peaks. Its separator, columns and decimal mark are decided once, and what has two readings is refused. */
final class PeakTable {
    private static final String ADD_HEADING =
            " Begin the file with a heading that names its columns, such as m/z, charge and intensity.";
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern SPACES = Pattern.compile("\\s++");
    private static final Pattern UNITS_AND_MARKS = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|[^a-z0-9]");
    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern DECIMAL_COMMA_AND_SPACE = Pattern.compile("\\s*+\\d++,\\d++ .*");

    /** A spreadsheet's error, such as #N/A, is none. */
    private static final Pattern COMMENT = Pattern.compile("\\s*+#(?!N/A|[A-Z/0]++[!?])");

    /** What a column holds, with its headings in lower-case letters. */
    private enum Role {
        MZ("(precursor|observed|obs|exp|peak|centroid)?(mz|moverz)(values?|observed)?|pepmass"),
        MASS("(precursor|observed|obs|exp|peak|centroid|monoisotopic|neutral)?mass(es)?"),
        CHARGE("(precursor)?(charge(state)?|z)"),
        NAME("(peak)?name|title"),
        OTHER(
                "(rel|relative|abs)?(int|intens|intensity|abundance)|height|area|sn|res|rt|time|no|nr|number|index|id|scan"),
        UNKNOWN(".*");

        private final Pattern headings;

        Role(String headings) {
            this.headings = Pattern.compile(headings);
        }

        static Role of(String heading) {
            String letters =
                    UNITS_AND_MARKS.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
            return Stream.of(values())
                    .filter(role -> role.headings.matcher(letters).matches())
                    .findFirst()
                    .orElseThrow();
        }
    }

    private final List<Line> lines;
    private final Meter meter;
    private @Nullable Line heading;
    private List<Role> roles = List.of();
    private char separator;

    PeakTable(List<Line> lines, Meter meter) {
        this.lines = lines;
        this.meter = meter;
    }

    void read(PeakFile.Sink sink) {
        List<Line> rows = lines.subList(findRows(), lines.size()).stream()
                .filter(PeakTable::isRow)
                .toList();
        if (rows.isEmpty()) {
            return;
        }
        if (heading == null) {
            separator = separator(rows.get(0).text());
            refuseTwoReadings(rows);
            roles = List.of(Role.MZ, hasCharges(rows) ? Role.CHARGE : Role.UNKNOWN);
        }

        int mz = mzColumn();
        int charge = column(Role.CHARGE);
        int name = column(Role.NAME);
        char mark = decimalMark(rows, mz);
        for (Line row : rows) {
            List<String> cells = cells(row, separator);
            if (heading != null && cells.size() > roles.size()) {
                throw row.fault("it has " + cells.size() + " cells, and the heading on line " + heading.number()
                        + " has " + roles.size() + ". Name every column, and put a number with a comma in quotes.");
            }
            int own = PeakCells.charge(cell(cells, charge), row);
            sink.accept(
                    cell(cells, name).isEmpty() ? null : cell(cells, name),
                    PeakCells.mz(cell(cells, mz), mark, row),
                    own == 0 ? IntList.of() : IntList.of(own));
        }
    }

    /** It is no comment, and has more than separators. */
    private static boolean isRow(Line line) {
        return !COMMENT.matcher(line.text()).lookingAt()
                && line.text().chars().anyMatch(c -> c > ' ' && ",;\"".indexOf(c) < 0);
    }

    /** Reads the titles and the heading, and returns the place of the line after them. */
    private int findRows() {
        int first = -1;
        for (int at = 0; at < lines.size(); at++) {
            Line line = lines.get(at);
            List<String> cells = cells(line, separator(line.text()));
            if (isRow(line)
                    && (heading == null
                            ? PeakCells.isNumber(cell(cells, 0))
                            : cells.stream().anyMatch(PeakCells::isNumber))) {
                return first < 0 ? at : first;
            }
            if (takeHeading(line)) {
                first = at + 1;
            } else if (first < 0 && isRow(line) && isSpoiltRow(cells, separator(line.text()))) {
                first = at;
            }
        }
        Optional<Line> unread = lines.stream().filter(PeakTable::isRow).findFirst();
        if (first < 0 && unread.isPresent()) {
            throw unread.get().fault("no line begins with an m/z, and the file is not MGF." + ADD_HEADING);
        }
        return first < 0 ? lines.size() : first;
    }

    /** A first peak that was mistyped, or has lost its m/z, is no title. */
    private static boolean isSpoiltRow(List<String> cells, char between) {
        return cell(cells, 0).matches("(?iU)-?\\d++\\w?[.,]?\\w*+|nan|n/?a|-?inf(inity)?|#.*")
                || (between != ' ' && PeakCells.isNumber(cell(cells, 1)));
    }

    private boolean takeHeading(Line line) {
        char own = separator(line.text());
        String text = own == ' ' ? line.text().replaceFirst("^\\s*+#", "") : line.text();
        List<String> cells =
                own == ' ' && Role.of(text) != Role.UNKNOWN ? List.of(text) : cells(new Line(line.number(), text), own);
        List<Role> named = cells.stream().map(Role::of).toList();
        // A title such as "Mass list" has one word of a heading.
        long known = named.stream().filter(role -> role != Role.UNKNOWN).count();
        if (known < (own == ' ' && cells.size() > 1 ? 2 : 1) || cells.stream().anyMatch(PeakCells::isNumber)) {
            return false;
        }
        heading = line;
        roles = named;
        separator = own;
        return true;
    }

    private static char separator(String line) {
        String bare = QUOTED.matcher(line).replaceAll("q");
        if (bare.contains("\t") || bare.contains(";")) {
            return bare.stripTrailing().contains("\t") || !bare.contains(";") ? '\t' : ';';
        }
        return bare.contains(",")
                        && !DECIMAL_COMMA_AND_SPACE
                                .matcher(bare.stripTrailing())
                                .matches()
                ? ','
                : ' ';
    }

    /** Without the empty ones at the end. */
    private List<String> cells(Line line, char between) {
        meter.spend(1024L + 16L * line.text().length());
        String text = between == ' ' ? SPACES.matcher(line.text().strip()).replaceAll(" ") : line.text();
        List<String> cells = new ArrayList<>();
        for (String cell : text.contains("\"") ? unquoted(text, between) : text.split(String.valueOf(between), -1)) {
            cells.add(cell.strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static String[] unquoted(String text, char between) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(between)
                .setIgnoreSurroundingSpaces(between == ',' || between == ';')
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.iterator().next().values();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    private void refuseTwoReadings(List<Line> rows) {
        Line first = rows.get(0);
        List<String> cells = cells(first, separator);
        String shown = Refusal.quote(first.text().strip());
        if (cells.size() > 1
                && DIGITS.matcher(cells.get(0)).matches()
                && cells.get(0).length() < 3) {
            throw first.fault(shown + " may begin with an m/z, a row's number or a count of thousands." + ADD_HEADING);
        }
        if (rows.size() == 1
                && cells.size() > 2
                && cells.stream().allMatch(cell -> PeakCells.isNumber(cell) && PeakCells.charge(cell) == null)) {
            throw first.fault(
                    shown + " may be several peaks, or one with its columns. Put each peak on a line of its own.");
        }
        if (separator == ','
                && DIGITS.matcher(cell(cells, 1)).matches()
                && rows.stream()
                        .allMatch(
                                row -> DIGITS.matcher(cell(cells(row, ','), 0)).matches())) {
            throw first.fault("the comma in " + shown + " may be a decimal comma, or part two columns." + ADD_HEADING);
        }
    }

    /** A sign after a number says so, whatever the other cells are. */
    private boolean hasCharges(List<Line> rows) {
        boolean all = true;
        for (Line row : rows) {
            String cell = cell(cells(row, separator), 1);
            Integer charge = cell.contains(".") || cell.contains(",") ? null : PeakCells.charge(cell);
            if (charge != null && (cell.endsWith("+") || cell.endsWith("-"))) {
                return true;
            }
            all &= cell.isEmpty() || (charge != null && charge != 0);
        }
        return all;
    }

    /** -1 if there is none. */
    private int column(Role role) {
        if (heading != null && roles.indexOf(role) != roles.lastIndexOf(role)) {
            throw heading.fault("columns " + (roles.indexOf(role) + 1) + " and " + (roles.lastIndexOf(role) + 1)
                    + " have headings that mean the same. Delete or rename one.");
        }
        return roles.indexOf(role);
    }

    private int mzColumn() {
        int named = column(roles.contains(Role.MZ) ? Role.MZ : Role.MASS);
        if (heading != null && named < 0 && roles.get(0) != Role.UNKNOWN) {
            throw heading.fault(
                    "no column of this heading is called m/z or mass. Rename the one that holds the peaks.");
        }
        return Math.max(0, named);
    }

    /** The first cell that only one mark can read decides. */
    private char decimalMark(List<Line> rows, int column) {
        Line doubtful = null;
        for (Line row : rows) {
            String cell = cell(cells(row, separator), column);
            if (PeakCells.isNumber(cell, '.') != PeakCells.isNumber(cell, ',')) {
                return PeakCells.isNumber(cell, '.') ? '.' : ',';
            }
            doubtful = doubtful == null && cell.contains(",") && PeakCells.isNumber(cell) ? row : doubtful;
        }
        if (doubtful != null && separator != ';') {
            throw doubtful.fault("the comma in " + Refusal.quote(cell(cells(doubtful, separator), column))
                    + " may be a decimal comma, or mark thousands. Write the numbers with a decimal point.");
        }
        return doubtful == null ? '.' : ',';
    }
}
