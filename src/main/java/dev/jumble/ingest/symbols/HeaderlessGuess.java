package dev.jumble.ingest.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.text.Alphabet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a bare nucleotide sequence from prose. It stops reading at the first character that is no base, digit or space. */
public final class HeaderlessGuess {
    private static final int FEWEST_LETTERS = 50;

    private static final Pattern PEPTIDE =
            Pattern.compile("(?i)[" + SequenceLetters.spell(SequenceLetters.RESIDUES) + "]++\\*?");

    private long bases;
    private boolean digits;
    private boolean prose;

    private HeaderlessGuess() {}

    /** Unicode, or null for nucleotides, whose letters will tell DNA from RNA. */
    public static @Nullable Alphabet of(InputStream utf8, Warnings warnings) throws IOException {
        HeaderlessGuess guess = new HeaderlessGuess();
        Lines source = new Lines(utf8);
        while (!guess.prose && source.peekPastBlankLines() != Lines.END_OF_FILE) {
            source.read(guess::count);
        }
        if (guess.prose || guess.bases < FEWEST_LETTERS) {
            return Alphabet.UNICODE;
        }
        if (guess.digits) {
            warnings.add(
                    "The file was read as nucleotides, and its digits were dropped. To keep them, use alphabet=unicode or alphabet=tokens.");
        }
        return null;
    }

    /**
     * Whether each line is one run of amino acids' letters. They are too few to be told from a word, so only what is plainly a
     * word is let off: a few bases such as CAT, lower case with its share of vowels, or the same few letters as in MISSISSIPPI.
     */
    public static boolean mayBePeptides(String text) {
        if (!text.lines()
                .map(String::strip)
                .allMatch(line -> line.isEmpty() || PEPTIDE.matcher(line).matches())) {
            return false;
        }
        String letters = text.replaceAll("[^A-Za-z]", "");
        String capitals = letters.toUpperCase(Locale.ROOT);
        int length = letters.length();
        if (length < 3 || letters.chars().allMatch(SequenceLetters::isBase)) {
            return false;
        }
        if (!letters.equals(capitals)) {
            return length >= 6 && 4 * capitals.replaceAll("[^AEI]", "").length() <= length;
        }
        boolean repetitive = capitals.chars().distinct().count() < Math.min(5, length / 2);
        return !repetitive || 3 * capitals.replaceAll("[^EI]", "").length() < length;
    }

    private void count(byte[] bytes, int from, int to) {
        if (!prose && !Bytes.isAscii(bytes, from, to)) {
            prose = new String(bytes, from, to - from, UTF_8).chars().anyMatch(c -> c >= 0x80 && !Alphabet.isSpace(c));
        }
        for (int at = from; at < to && !prose; at++) {
            int next = bytes[at];
            if (SequenceLetters.isBase(next)) {
                bases++;
            } else if (next >= 0) {
                digits |= Character.isDigit(next);
                prose = Alphabet.DNA.fold(next) != Alphabet.DROPPED;
            }
        }
    }
}
