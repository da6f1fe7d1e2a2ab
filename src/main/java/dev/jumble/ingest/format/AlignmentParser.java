package dev.jumble.ingest.format;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.symbols.LineLooks;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Stockholm and Clustal, whose rows go on from block to block. They are held until their alignment ends. */
final class AlignmentParser {
    /** Other aligners write Clustal's format under their own names. */
    private static final Pattern CLUSTAL =
            Pattern.compile("(?i)CLUSTAL|(MUSCLE|PROBCONS|MSAPROBS|Kalign|MAFFT|Biopython)\\b.*alignment");

    private static final Pattern STOCKHOLM = Pattern.compile("# ?STOCKHOLM \\d");
    private static final Pattern ALIGNED_ROW = Pattern.compile("\\S+\\s+[A-Za-z.*~-]+(\\s+\\d+)?\\s*");
    private static final int ROW_BYTES = 192;

    private static final class Row {
        final String name;
        final long firstLine;
        byte[] letters = {};
        int length;
        long block = -1;

        /** The next row of this name, as when a program cuts names short. */
        @Nullable
        Row namesake;

        Row(String name, long firstLine) {
            this.name = name;
            this.firstLine = firstLine;
        }
    }

    private final Draft draft;
    private final Lines lines;
    private final Scratch memory;
    private List<Row> rows = new ArrayList<>();
    private Map<String, Row> firstRows = new HashMap<>();
    private Map<String, Row> latestRows = new HashMap<>();
    private long block;

    private AlignmentParser(Draft draft, Allowance memory) {
        this.draft = draft;
        this.memory = new Scratch(memory);
        lines = draft.lines();
    }

    static boolean beginsStockholm(Opening opening) {
        return opening.announces(STOCKHOLM);
    }

    static boolean beginsClustal(Opening opening) throws IOException {
        if (!opening.announces(CLUSTAL) || opening.rest().peekPastBlankLines() == '>') {
            return false;
        }
        String row = opening.rest().readSpaced(LineLooks.LONGEST);
        boolean titled = opening.line().startsWith("CLUSTAL") || opening.line().contains("alignment");
        return titled && ALIGNED_ROW.matcher(row).matches();
    }

    static void parseStockholm(Draft draft, Allowance memory) throws IOException {
        AlignmentParser parser = new AlignmentParser(draft, memory);
        Lines lines = draft.lines();
        for (int next = lines.peekPastBlanks(); next != Lines.END_OF_FILE; next = lines.peekPastBlanks()) {
            if (lines.startsWith("//")) {
                parser.endAlignment();
                lines.skip();
            } else if (lines.startsWith("# STOCKHOLM") && !parser.rows.isEmpty()) {
                break;
            } else if (next == '#') {
                lines.skip();
            } else {
                parser.readLine();
            }
        }
        if (!parser.rows.isEmpty()) {
            throw Unreadable.line(
                    parser.rows.get(0).firstLine,
                    "a Stockholm alignment begins that no '//' line ends, so it is truncated. Copy the file again.");
        }
    }

    static void parseClustal(Draft draft, Allowance memory) throws IOException {
        AlignmentParser parser = new AlignmentParser(draft, memory);
        Lines lines = draft.lines();
        while (Lines.isComment(lines.peekPastBlankLines())) {
            lines.skip();
        }
        long first = lines.number();
        if (!CLUSTAL.matcher(lines.readUpTo(256)).lookingAt()) {
            throw Unreadable.line(first, "a Clustal file should begin with 'CLUSTAL'. Leave out the format option.");
        }
        for (int next = lines.peekPastBlanks(); next != Lines.END_OF_FILE; next = lines.peekPastBlanks()) {
            if (lines.startsWith("CLUSTAL ")) {
                parser.endAlignment();
                lines.skip();
            } else if (next == '*' || next == ':' || next == '.') {
                // The marks of conserved columns.
                parser.block++;
                lines.skip();
            } else {
                parser.readLine();
            }
        }
        parser.endAlignment();
    }

    private void readLine() throws IOException {
        if (lines.peek() == Lines.END_OF_LINE) {
            block++;
            lines.skip();
            return;
        }
        long line = lines.number();
        Row row = rowOf(lines.readWord(4 * Draft.LONGEST_NAME + 4), line);
        lines.read((bytes, from, to) -> append(row, bytes, from, to));
    }

    private Row rowOf(String name, long line) {
        Row latest = latestRows.get(name);
        Row row = latest != null && latest.block == block ? latest.namesake : firstRows.get(name);
        if (row == null) {
            memory.charge(ROW_BYTES + 2L * name.length());
            row = new Row(name, line);
            rows.add(row);
            if (latest == null) {
                firstRows.put(name, row);
            } else {
                latest.namesake = row;
            }
        }
        row.block = block;
        latestRows.put(row.name, row);
        return row;
    }

    private void append(Row row, byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            bytes[at] = bytes[at] == '~' || bytes[at] == '_' ? (byte) '-' : bytes[at];
        }
        int size = draft.symbols().clean(bytes, from, to) - from;
        long needed = (long) row.length + size;
        if (needed > Draft.LONGEST_HELD) {
            throw Refusal.tooLarge("The row " + Refusal.quote(row.name) + " is longer than the limit of "
                    + Draft.LONGEST_HELD + " letters. Save the alignment as FASTA.");
        }
        if (needed > row.letters.length) {
            int before = row.letters.length;
            int capacity = (int) Math.max(needed, before + before / 2);
            memory.charge(capacity);
            row.letters = Arrays.copyOf(row.letters, capacity);
            memory.release(before);
        }
        System.arraycopy(bytes, from, row.letters, row.length, size);
        row.length += size;
    }

    private void endAlignment() {
        for (Row row : rows) {
            draft.startNamed(row.firstLine, row.name, "");
            draft.append(row.letters, row.length);
            memory.release(row.letters.length);
            row.letters = new byte[0];
            int width = rows.get(0).length;
            if (row.length != width) {
                draft.warn(
                        "rows differ in length from the first",
                        () -> "The row " + Refusal.quote(row.name) + " has " + row.length
                                + " columns and the first has " + width
                                + ", so the alignment may be truncated. If it is none, use format=plain.");
            }
        }
        rows = new ArrayList<>();
        firstRows = new HashMap<>();
        latestRows = new HashMap<>();
        memory.close();
    }
}
