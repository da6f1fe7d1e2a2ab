package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.charset.Lines;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads regions from BED, GFF3 or GTF. The first row says which it is. */
public final class RegionFile {
    private static final int GFF_COLUMNS = 9;

    /** The rest of a longer line is passed over. It can only be a list of blocks or attributes. */
    private static final int LONGEST_LINE = 1 << 16;

    private static final List<Pattern> NAMES = Stream.of(
                    "ID=([^;]++)", "Name=([^;]++)", "gene_id[ =]++(\"[^\"]*+\"|[^;]++)")
            .map(attribute -> Pattern.compile("(?:^|;) *+" + attribute))
            .toList();

    /** How R and pandas write a whole number that they hold as a double. */
    private static final Pattern DOUBLE = Pattern.compile("\\d{1,15}\\.0|\\d(\\.\\d{1,12})?[eE]\\+?[01]?\\d");

    public interface Sink {
        /** Positions are as in BED. The strand is as the file has it, unchecked. */
        void accept(long line, String record, long start, long end, @Nullable String name, @Nullable String strand);
    }

    private final @Nullable String feature;
    private final Meter meter;
    private final Sink sink;
    private final byte[] line = new byte[LONGEST_LINE];
    private final int[] starts = new int[GFF_COLUMNS];
    private final int[] ends = new int[GFF_COLUMNS];
    private int size;
    private int cells;
    private long number;
    private boolean begun;
    private boolean headed;
    private boolean gff;

    /** @param feature the one type of a GFF's rows to keep */
    public RegionFile(@Nullable String feature, Meter meter, Sink sink) {
        this.feature = feature;
        this.meter = meter;
        this.sink = sink;
    }

    /** Whether the file had any row, of whatever type. */
    public boolean hasRows() {
        return begun;
    }

    public void read(Lines lines) throws IOException {
        Lines.Pieces keep = this::keep;
        for (int first; (first = lines.peekPastBlankLines()) != Lines.END_OF_FILE; ) {
            if (first == '#' ? lines.startsWith("##FASTA") : first == '>' && gff) {
                return;
            }
            number = lines.number();
            size = 0;
            lines.read(keep);
            if (first != '#') {
                split();
                readRow();
            }
        }
    }

    private void keep(byte[] bytes, int from, int to) {
        int kept = Math.min(to - from, line.length - size);
        System.arraycopy(bytes, from, line, size, kept);
        size += kept;
        meter.spend(Long.SIZE + (long) (to - from));
    }

    /** At tabs, or at runs of spaces if the line has no tab. The last cell takes the rest. */
    private void split() {
        while (size > 0 && (line[size - 1] == '\t' || line[size - 1] == ' ')) {
            size--;
        }
        splitAt('\t');
        if (cells == 1) {
            splitAt(' ');
        }
    }

    private void splitAt(char separator) {
        cells = 0;
        for (int at = 0; at <= size && cells < GFF_COLUMNS; at++, cells++) {
            while (at < size && line[at] == ' ') {
                at++;
            }
            int start = at;
            at = cells == GFF_COLUMNS - 1 ? size : at;
            while (at < size && line[at] != separator) {
                at++;
            }
            int end = at;
            while (end > start && line[end - 1] == ' ') {
                end--;
            }
            boolean quoted = end - start >= 2 && line[start] == '"' && line[end - 1] == '"';
            starts[cells] = quoted ? start + 1 : start;
            ends[cells] = quoted ? end - 1 : end;
        }
    }

    private void readRow() {
        boolean isBed = !gff && hasPositions(1);
        if (!isBed && (text(0).matches("(track|browser)( .*)?") || (!begun && isHeading()))) {
            return;
        }
        if (!begun) {
            begun = true;
            gff = !isBed && cells >= GFF_COLUMNS - 1 && hasPositions(3);
            if (feature != null && !gff) {
                throw Refusal.invalid(
                        "feature",
                        "feature picks rows of a GFF or GTF file, and this file is read as BED. Leave it out.");
            }
        }
        if (cells < (gff ? GFF_COLUMNS - 1 : 3)) {
            throw Unreadable.line(
                    number,
                    Refusal.quote(new String(line, 0, size, UTF_8)) + " has too few columns. "
                            + (gff
                                    ? "GFF and GTF have 9."
                                    : "BED has a record, a start and an end, with tabs or spaces between them."));
        }
        if (!gff) {
            sink.accept(number, text(0), position(1, 0), position(2, 0), optional(3), optional(5));
        } else if (feature == null || feature.equals(text(2))) {
            sink.accept(
                    number, unescaped(text(0)), position(3, 1) - 1, position(4, 0), name(), text(6).replace('?', '.'));
        }
    }

    /** One line before the rows may name the columns. */
    private boolean isHeading() {
        boolean first = !headed;
        headed = true;
        return first
                && cells >= 3
                && IntStream.range(1, Math.min(cells, 5))
                        .noneMatch(cell -> text(cell).matches("[-+]?\\d.*"));
    }

    private boolean hasPositions(int cell) {
        return cell + 1 < cells && whole(cell) >= 0 && whole(cell + 1) >= 0;
    }

    private long position(int cell, int least) {
        long position = whole(cell);
        if (position < least) {
            throw Unreadable.line(
                    number,
                    "column " + (cell + 1) + " is " + Refusal.quote(text(cell)) + ", and must be a whole number from "
                            + least + " on.");
        }
        return position;
    }

    /** Negative if the cell is no position. */
    private long whole(int cell) {
        long value = 0;
        int at = starts[cell];
        for (int end = Math.min(ends[cell], at + 18); at < end && line[at] >= '0' && line[at] <= '9'; at++) {
            value = 10 * value + line[at] - '0';
        }
        if (at == ends[cell]) {
            return at > starts[cell] ? value : -1;
        }
        double written = DOUBLE.matcher(text(cell)).matches() ? Double.parseDouble(text(cell)) : -1;
        return written == Math.rint(written) ? (long) written : -1;
    }

    private String text(int cell) {
        return new String(line, starts[cell], ends[cell] - starts[cell], UTF_8);
    }

    private @Nullable String optional(int cell) {
        return cell < cells && starts[cell] < ends[cell] ? text(cell) : null;
    }

    /** A spreadsheet puts a GTF's attributes in quotes, and doubles those inside. */
    private @Nullable String name() {
        String attributes = cells == GFF_COLUMNS ? text(GFF_COLUMNS - 1).replace("\"\"", "\"") : "";
        for (Pattern attribute : NAMES) {
            Matcher found = attribute.matcher(attributes);
            if (found.find()) {
                return unescaped(found.group(1).replace("\"", "").strip());
            }
        }
        return null;
    }

    /** GFF3 escapes as URLs do, but for the plus sign. */
    private static String unescaped(String text) {
        try {
            return text.indexOf('%') < 0 ? text : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException plainPercent) {
            return text;
        }
    }
}
