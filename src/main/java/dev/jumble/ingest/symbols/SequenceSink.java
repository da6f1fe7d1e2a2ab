package dev.jumble.ingest.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.Warnings;
import dev.jumble.ingest.charset.Bytes;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.build.TextBuilder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Takes the letters of nucleotides or proteins, and drops white space and digits. */
public final class SequenceSink implements SymbolSink {
    public static final byte NO_MASK = 0;

    /** After so many records, as in a file of reads, their kind is judged only for so many letters together. */
    private static final int JUDGED_SINGLY = 100_000;

    private static final int JUDGED_TOGETHER = 1 << 20;

    private final TextBuilder text;
    private final LongSupplier line;
    private final @Nullable Alphabet named;
    private final byte mask;

    /** What {@link Alphabet#fold} says of each ASCII character. */
    private final int[] folded = new int[0x80];

    /** How often each letter from a to z was masked. */
    private final long[] masked = new long[SequenceLetters.COUNT];

    private final Set<Alphabet> declared = EnumSet.noneOf(Alphabet.class);

    /** For each file that has ended with letters, whether they were a protein's. */
    private final Set<Boolean> filesAreProtein = new HashSet<>();

    private final SequenceKinds kinds = new SequenceKinds();
    private long judgedLength;
    private long allMasked;

    private LetterFrequencies beforeFile = LetterFrequencies.NONE;

    /** With no alphabet named, any protein letter will do, and the letters' counts decide at the end. */
    public SequenceSink(TextBuilder text, LongSupplier line, @Nullable Alphabet named, byte mask) {
        this.text = text;
        this.line = line;
        this.named = named;
        this.mask = mask;
        text.expectSequences();
        Arrays.setAll(folded, (named == null ? Alphabet.PROTEIN : named)::fold);
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        append(bytes, from, areOwnLetters(bytes, from, to) ? to : clean(bytes, from, to));
    }

    /** Takes the first so many bytes if all are letters of the alphabet, and says whether it did. */
    public boolean takeLetters(byte[] bytes, int size) {
        boolean letters = areOwnLetters(bytes, 0, size);
        if (letters) {
            append(bytes, 0, size);
        }
        return letters;
    }

    private boolean areOwnLetters(byte[] bytes, int from, int to) {
        return Bytes.areLetters(bytes, from, to)
                && (named == null || named == Alphabet.PROTEIN || areInAlphabet(bytes, from, to));
    }

    private boolean areInAlphabet(byte[] letters, int from, int to) {
        int all = 0;
        for (int at = from; at < to; at++) {
            all |= folded[letters[at] & 0x7F];
        }
        return all >= 0;
    }

    private void append(byte[] bytes, int from, int to) {
        if (mask != NO_MASK) {
            mask(bytes, from, to);
        }
        text.append(bytes, from, to);
    }

    private void mask(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] >= 'a') {
                masked[bytes[at] - 'a']++;
                allMasked++;
                bytes[at] = mask;
            }
        }
    }

    @Override
    public int clean(byte[] bytes, int from, int to) {
        int kept = from;
        for (int at = from; at < to; at++) {
            byte next = bytes[at];
            if (next >= 0 && folded[next] >= 0) {
                bytes[kept++] = next;
            } else if (next < 0 || folded[next] == Alphabet.INVALID) {
                int point = new String(bytes, at, Math.min(4, to - at), UTF_8).codePointAt(0);
                if (!Alphabet.isSpace(point) && point != 0xFEFF) {
                    throw invalid(point);
                }
                at += Character.toString(point).getBytes(UTF_8).length - 1;
            }
        }
        return kept;
    }

    private Refusal invalid(int point) {
        String remedy = point == '>'
                ? "If a new record starts there, put a line end before it."
                : named != null && Alphabet.PROTEIN.fold(point) >= 0
                        ? "Remove it, or use alphabet=protein."
                        : "Remove it, or if the file holds no sequences, use format=plain and alphabet=unicode.";
        return Unreadable.line(
                line.getAsLong(),
                Refusal.quote(Character.toString(point)) + " is not a letter of "
                        + (named == null ? "a sequence" : "the " + named.label() + " alphabet") + ". " + remedy);
    }

    @Override
    public void declare(Alphabet alphabet) {
        declared.add(alphabet);
    }

    @Override
    public void endRecord() {
        if (named == null && text.length() - judgedLength > (text.records() > JUDGED_SINGLY ? JUDGED_TOGETHER : 0)) {
            judgedLength = text.length();
            kinds.endRecord(counts());
        }
    }

    @Override
    public void endFile() {
        LetterFrequencies all = counts();
        LetterFrequencies file = all.minus(beforeFile);
        if (file.total() > 0) {
            filesAreProtein.add(file.alphabet(null, new Warnings()) == Alphabet.PROTEIN);
        }
        beforeFile = all;
    }

    @Override
    public Alphabet alphabet(Warnings warnings) {
        LetterFrequencies counts = counts();
        if (mask != NO_MASK && allMasked == counts.total()) {
            warnings.add("Every letter was in lower case, so lowercase=mask has masked them all. Leave it out.");
        }
        if (named != null) {
            return named;
        }
        Alphabet alphabet =
                counts.alphabet(declared.size() == 1 ? declared.iterator().next() : null, warnings);
        if (declared.size() > 1 || (declared.isEmpty() && (filesAreProtein.size() > 1 || kinds.areMixed()))) {
            warnings.add("Some records are proteins and some are nucleotides, and all were read as " + alphabet.label()
                    + ". Upload each kind as a text of its own, or name the alphabet.");
        }
        if (mask != NO_MASK && (mask == 'X') != (alphabet == Alphabet.PROTEIN)) {
            throw Unreadable.file("The first letters do not tell whether lowercase=mask should put N or X."
                    + " Add alphabet=dna or alphabet=protein.");
        }
        return alphabet;
    }

    /** The letters that the file has, before masking. */
    private LetterFrequencies counts() {
        return new LetterFrequencies(letter -> text.count('A' + letter)
                + text.count('a' + letter)
                + masked[letter]
                - ('A' + letter == mask ? allMasked : 0));
    }
}
