package dev.jumble.ingest;

import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads GenBank and EMBL entries, which differ only in their keywords. UniProt's text format is EMBL's. */
record FlatFileParser(String label, String entryKey, String descriptionKey, String sequenceKey) {
    static final FlatFileParser GENBANK = new FlatFileParser("GenBank", "LOCUS", "DEFINITION", "ORIGIN");
    static final FlatFileParser EMBL = new FlatFileParser("EMBL", "ID ", "DE ", "SQ");

    private static final Pattern DECLARED_LENGTH = Pattern.compile("(?i)\\s(\\d{1,18}) (bp|aa)\\b");

    void parse(Draft draft) throws IOException {
        draft.skipTo(entryKey, label);
        while (draft.lines().peekPastBlankLines() != Lines.END_OF_FILE) {
            readEntry(draft);
        }
    }

    private void readEntry(Draft draft) throws IOException {
        Lines lines = draft.lines();
        long first = lines.number();
        if (!lines.startsWith(entryKey)) {
            throw Unreadable.line(
                    first,
                    "a " + label + " entry should begin with " + entryKey.strip()
                            + ". Remove what stands between the entries.");
        }
        String heading = readSpaced(lines, 2 * Draft.LONGEST_NAME);
        if (draft.records() == 0 && lines.peek() == Lines.END_OF_FILE) {
            throw Draft.withoutSymbols();
        }
        String name = Alphabet.tokens(heading.substring(entryKey.length()).replace(';', ' ')).stream()
                .findFirst()
                .orElse("");
        draft.startNamed(first, name, readDescription(lines, first));
        long before = draft.length();
        if (lines.startsWith(sequenceKey)) {
            lines.skip();
            while (lines.peekPastBlanks() != '/') {
                requireOpen(lines, first);
                lines.read((bytes, from, to) -> draft.symbols().accept(bytes, from, dropNumbering(bytes, from, to)));
                draft.symbols().endLine(false);
            }
        }
        lines.skip();
        draft.symbols().endRecord();
        long length = draft.length() - before;
        DECLARED_LENGTH
                .matcher(heading)
                .results()
                .findFirst()
                .map(found -> Long.parseLong(found.group(1)))
                .filter(declared -> declared != length)
                .ifPresent(declared -> draft.warnings()
                        .add(
                                "entries differ from their declared length",
                                () -> "The entry in line " + first + " declares " + declared + " letters, and has "
                                        + length + "."));
    }

    /** Reads up to the sequence, or the end of an entry that has none. */
    private String readDescription(Lines lines, long first) throws IOException {
        StringBuilder description = new StringBuilder();
        boolean describing = false;
        while (!lines.startsWith(sequenceKey) && !lines.startsWith("//")) {
            requireOpen(lines, first);
            boolean keyed = lines.startsWith(descriptionKey);
            describing = keyed || (describing && lines.startsWith(" "));
            if (describing && description.length() < Draft.LONGEST_TITLE) {
                description
                        .append(' ')
                        .append(readSpaced(lines, Draft.LONGEST_TITLE)
                                .substring(keyed ? descriptionKey.length() : 0)
                                .strip());
            } else {
                lines.skip();
            }
        }
        return description.toString().strip();
    }

    /** An entry copied from a web page keeps its columns with no-break spaces. */
    static String readSpaced(Lines lines, int maxBytes) throws IOException {
        return lines.readUpTo(maxBytes).replace('\u00A0', ' ');
    }

    private void requireOpen(Lines lines, long first) throws IOException {
        if (lines.peek() == Lines.END_OF_FILE || lines.startsWith(entryKey.strip() + "  ")) {
            throw Unreadable.line(
                    first,
                    "a " + label
                            + " entry begins that no '//' line ends, so it is truncated. Copy the file again; if it is not "
                            + label + ", use format=plain.");
        }
    }

    private static int dropNumbering(byte[] bytes, int from, int to) {
        int kept = from;
        for (int at = from; at < to; at++) {
            if (bytes[at] != ' ' && (bytes[at] < '0' || bytes[at] > '9')) {
                bytes[kept++] = bytes[at];
            }
        }
        return kept;
    }
}
