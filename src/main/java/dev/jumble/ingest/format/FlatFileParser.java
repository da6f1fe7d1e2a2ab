package dev.jumble.ingest.format;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads GenBank and EMBL entries, which differ only in their keywords. UniProt's text format is EMBL's. */
record FlatFileParser(
        String label,
        String entryKey,
        String descriptionKey,
        String accessionKey,
        String versionKey,
        String contigKey,
        String sequenceKey) {
    static final FlatFileParser GENBANK =
            new FlatFileParser("GenBank", "LOCUS", "DEFINITION", "ACCESSION", "VERSION", "CONTIG", "ORIGIN");
    static final FlatFileParser EMBL = new FlatFileParser("EMBL", "ID ", "DE ", "AC ", "SV ", "CO ", "SQ");

    private static final Pattern LOCUS = Pattern.compile("(?i:LOCUS\\s.*\\d (bp|aa)\\b)|LOCUS {3,}\\S");
    private static final Pattern ID = Pattern.compile("ID {3}\\S.*(;|\\d (BP|AA)\\.)");
    private static final Pattern DECLARED_LENGTH = Pattern.compile("(?i)\\s(\\d{1,18}) (bp|aa)\\b");

    static boolean beginsGenBank(Opening opening) {
        return opening.line().startsWith(GENBANK.entryKey) && opening.startsWith(LOCUS);
    }

    static boolean beginsEmbl(Opening opening) {
        return opening.startsWith(ID);
    }

    void parse(Draft draft, UploadOptions.@Nullable Names names) throws IOException {
        draft.skipTo(entryKey, label);
        while (draft.lines().peekPastBlankLines() != Lines.END_OF_FILE) {
            readEntry(draft, names);
        }
    }

    private void readEntry(Draft draft, UploadOptions.@Nullable Names names) throws IOException {
        Lines lines = draft.lines();
        long first = lines.number();
        if (!lines.startsWith(entryKey)) {
            throw Unreadable.line(
                    first,
                    "a " + label + " entry should begin with " + entryKey.strip()
                            + ". Remove what stands between the entries.");
        }
        String heading = lines.readSpaced(2 * Draft.LONGEST_NAME);
        if (draft.records() == 0 && lines.peek() == Lines.END_OF_FILE) {
            throw Draft.withoutSymbols();
        }
        EntryNames entry = new EntryNames(heading.substring(entryKey.length()));
        String description = readAnnotations(draft, entry, first);
        draft.startNamed(first, entry.chosen(names, first, draft.warnings()), description);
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
        Matcher declared = DECLARED_LENGTH.matcher(heading);
        if (declared.find()) {
            draft.symbols().declare(declared.group(2).equalsIgnoreCase("aa") ? Alphabet.PROTEIN : Alphabet.DNA);
            long length = draft.length() - before;
            if (Long.parseLong(declared.group(1)) != length) {
                draft.warn(
                        "entries differ from their declared length",
                        () -> "The entry in line " + first + " declares " + declared.group(1) + " letters, and "
                                + (length == 0 ? "holds no sequence" : "has " + length) + ".");
            }
        }
    }

    /** Reads up to the sequence, or the end of an entry that has none, and returns the description. */
    private String readAnnotations(Draft draft, EntryNames entry, long first) throws IOException {
        Lines lines = draft.lines();
        StringBuilder description = new StringBuilder();
        boolean describing = false;
        while (!lines.startsWith(sequenceKey) && !lines.startsWith("//")) {
            requireOpen(lines, first);
            boolean keyed = lines.startsWith(descriptionKey);
            describing = keyed || (describing && lines.startsWith(" "));
            if (describing && description.length() < Draft.LONGEST_TITLE) {
                description
                        .append(' ')
                        .append(lines.readSpaced(Draft.LONGEST_TITLE)
                                .substring(keyed ? descriptionKey.length() : 0)
                                .strip());
            } else if (lines.startsWith(accessionKey) || lines.startsWith(versionKey)) {
                entry.add(lines.startsWith(versionKey), lines.readSpaced(Draft.LONGEST_NAME));
            } else {
                if (lines.startsWith(contigKey)) {
                    draft.explainEmptiness("The " + label + " file holds no sequence: its " + contigKey.strip()
                            + " lines only say which other entries it is joined from."
                            + " Download it as FASTA, or with its sequence, which NCBI calls GenBank (full).");
                }
                lines.skip();
            }
        }
        return description.toString().strip();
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
