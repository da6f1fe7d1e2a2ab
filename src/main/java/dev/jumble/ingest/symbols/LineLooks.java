package dev.jumble.ingest.symbols;

import dev.jumble.ingest.charset.Bytes;

/** Tells a short line of words, or a name, from a line of a sequence. */
public final class LineLooks {
    /** No longer line is looked at. */
    public static final int LONGEST = 256;

    /** Sequence lines are seldom as short as this, and names seldom longer. */
    public static final int LONGEST_NAME = 40;

    private static final int BLOCK = 10;

    private int letters;
    private int lowerCase;
    private int bases;
    private int noResidues;
    private int words;
    private boolean uneven;
    private boolean numbered;

    public LineLooks(byte[] bytes, int from, int to) {
        int run = 0;
        int lastRun = 0;
        for (int at = from; at < to; at++) {
            int next = bytes[at];
            if (Bytes.isLetter(next)) {
                if (run++ == 0) {
                    uneven |= words++ > 0 && lastRun != BLOCK;
                }
                letters++;
                lowerCase += next >= 'a' ? 1 : 0;
                bases += SequenceLetters.isBase(next) ? 1 : 0;
                noResidues += SequenceLetters.has(SequenceLetters.RARE_IN_PROTEINS, next) ? 1 : 0;
            } else if (next >= '0' && next <= '9') {
                numbered |= run > 0;
            } else if (next == ' ' || next == '\t') {
                lastRun = run > 0 ? run : lastRun;
                run = 0;
            } else if (run > 0) {
                run++;
            }
        }
    }

    public int letters() {
        return letters;
    }

    public int words() {
        return words;
    }

    private boolean isBases() {
        return 10 * bases >= 8 * letters;
    }

    /** Whether spaces part it as they do words, and not into blocks of ten or single letters. */
    public boolean isWords() {
        return uneven
                && (lowerCase > 0 || 12 * noResidues > letters)
                && !isBases()
                && letters >= 2 * words
                && letters <= 12 * words;
    }

    /** Whether it is a word with a number attached, such as {@code chr2}. */
    public boolean isNumberedName() {
        return numbered && letters <= LONGEST_NAME && !(isBases() && letters >= 8);
    }

    /** Whether it could be a name, if more of a sequence follows; {@code next} is the first letter of that. */
    public boolean mayBeName(int next) {
        boolean unlikeNext = lowerCase > 0 && next < 'a';
        return letters <= LONGEST_NAME
                && !isBases()
                && (unlikeNext || (letters < BLOCK && (next | 0x20) == 'm') || 10 * noResidues > letters);
    }
}
