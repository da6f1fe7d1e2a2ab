package dev.jumble.export;

import dev.jumble.text.Alphabet;

/** Users' text as a cell of an export: it can neither break a row nor act in a spreadsheet. */
public final class Cells {
    private Cells() {}

    /** With backslash escapes for the backslash and for everything that some reader takes as the end of a cell or a row. */
    public static String escaped(String text) {
        if (text.indexOf('\\') < 0 && !breaks(text)) {
            return text;
        }
        return oneLine(text.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r"));
    }

    /** With the control characters and Unicode line ends that JSON lets through escaped as well. */
    static String oneLine(String text) {
        if (!breaks(text)) {
            return text;
        }
        StringBuilder line = new StringBuilder();
        text.chars().forEach(c -> line.append(isBreaking(c) ? String.format("\\u%04x", c) : String.valueOf((char) c)));
        return line.toString();
    }

    /** Escaped, and after an apostrophe if a spreadsheet would take it for a formula or for the start of a quoted cell. */
    public static String inert(String text) {
        int first = 0;
        while (first < text.length() && Alphabet.isSpace(text.charAt(first))) {
            first++;
        }
        return first < text.length() && "=+-@\"'＝＋－＠".indexOf(text.charAt(first)) >= 0
                ? "'" + escaped(text)
                : escaped(text);
    }

    /** Escaped, and after a backslash if a reader of FASTA would take a line that begins so for a title or a comment. */
    public static String sequenceStart(String text) {
        return (text.startsWith(">") || text.startsWith(";") ? "\\" : "") + escaped(text);
    }

    private static boolean isBreaking(int c) {
        return Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
    }

    private static boolean breaks(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isBreaking(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
