package dev.jumble.ingest.symbols;

import static dev.jumble.ingest.symbols.SequenceLetters.BASES;
import static dev.jumble.ingest.symbols.SequenceLetters.DNA_BASES;
import static dev.jumble.ingest.symbols.SequenceLetters.ONLY_IN_PROTEINS;
import static dev.jumble.ingest.symbols.SequenceLetters.RARE_IN_PROTEINS;
import static dev.jumble.ingest.symbols.SequenceLetters.RNA_BASES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.charset.Bytes;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.limits.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How much of some text is sequence, whatever its format. It judges each run of letters. Bases give themselves away
 * after a few; residues do by lacking B, J, O, U and Z, which make up an eighth of English, and by having few vowels.
 */
public final class SequenceShare implements Lines.Pieces {
    private static final int T_AND_U = SequenceLetters.of("TU");
    private static final int N = SequenceLetters.of("N");
    private static final int VOWELS = SequenceLetters.of("AEIY");

    /** A character outside sequences counts this much, and only one in a title or a comment. */
    private static final int NOISE = 4;

    /** The letters of a name that touches its sequence, as in PHYLIP. */
    private static final int NAME = 10;

    private long noise;
    private long bases;
    private long longResidues;
    private long shortResidues;
    private long shortVowels;
    private int weight = NOISE;
    private boolean lineBegun;
    private long chainWords;

    private final Run word = new Run();

    /** Short words of nothing but bases that follow each other, such as codons. */
    private final Run chain = new Run();

    private static final class Run {
        long length;
        long lowerCase;
        long bases;
        long noResidues;
        long vowels;
        int letters;
        boolean gapped;

        void add(int letter) {
            int bit = 1 << ((letter | 0x20) - 'a');
            length++;
            letters |= bit;
            lowerCase += letter >= 'a' ? 1 : 0;
            bases += (bit & BASES) != 0 ? 1 : 0;
            noResidues += (bit & RARE_IN_PROTEINS) != 0 ? 1 : 0;
            vowels += (bit & VOWELS) != 0 ? 1 : 0;
        }

        void clear() {
            length = lowerCase = bases = noResidues = vowels = letters = 0;
            gapped = false;
        }

        boolean hasOnly(int allowed) {
            return (letters & ~allowed) == 0;
        }

        boolean isPlainBases() {
            return hasOnly(DNA_BASES) || hasOnly(RNA_BASES);
        }

        boolean isVaried(int distinct) {
            return Integer.bitCount(letters) >= distinct;
        }

        boolean isNucleotides() {
            if (length >= 30 && (10 * bases >= 9 * length || bases + NAME >= length)) {
                return isVaried(2) || letters == N;
            }
            boolean likeNoWord = (letters & T_AND_U) != T_AND_U && (lowerCase == 0 || lowerCase == length);
            return isVaried(3)
                    && ((length >= 8 && isPlainBases())
                            || (length >= 10 && likeNoWord && hasOnly(~ONLY_IN_PROTEINS) && 4 * bases >= 3 * length));
        }

        /** Lower-case words pass only in the blocks of ten that databases print, or if no language has them so long. */
        boolean isResidues() {
            if (length >= 40 && lowerCase < NAME && isVaried(8) && noResidues <= 3 + length / 25) {
                return true;
            }
            boolean cased = lowerCase == 0 || (lowerCase == length && !gapped && (length == 10 || length >= 25));
            return length >= 8 && cased && isVaried(4) && 25 * noResidues <= length;
        }
    }

    public static SequenceShare of(String text) {
        SequenceShare share = new SequenceShare();
        share.add(text);
        return share;
    }

    /** Takes whole lines. */
    public void add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        accept(bytes, 0, bytes.length);
        endLine();
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            int next = bytes[at];
            if (!lineBegun) {
                lineBegun = true;
                weight = next == '>' || next == '@' || Lines.isComment(next) ? 1 : NOISE;
            }
            if (Bytes.isLetter(next)) {
                word.add(next);
            } else if (next == '-' || next == '.' || next == '*' || next == '~' || next == '?') {
                word.gapped = true;
            } else if (next == '\n' || next == '\r') {
                endLine();
            } else {
                endWord();
                // Of a character beyond ASCII only the first byte counts, and none of a no-break space.
                noise += next > ' ' || (next < 0 && next > (byte) 0xC2) ? weight : 0;
            }
        }
    }

    public void endLine() {
        endWord();
        lineBegun = false;
    }

    private void endWord() {
        if (word.length == 0) {
            word.clear();
            return;
        }
        if (word.isNucleotides()) {
            bases += word.length + chain.length;
            chain.clear();
        } else if (word.isPlainBases() && (word.lowerCase == 0 || word.lowerCase == word.length)) {
            chain.length += word.length;
            chain.lowerCase += word.lowerCase;
            chain.letters |= word.letters;
            chainWords++;
        } else {
            endChain();
            if (!word.isResidues()) {
                // Among other words in capitals, long ones are no sign of residues.
                noise += weight * word.length * (word.lowerCase == 0 && word.length > 2 ? 2 : 1);
            } else if (word.length >= 25) {
                longResidues += word.length;
            } else {
                shortResidues += word.length;
                shortVowels += word.vowels;
            }
        }
        word.clear();
    }

    private void endChain() {
        if (chain.isVaried(3) && (chain.length - chain.lowerCase >= 12 || chain.length >= 20)) {
            bases += chain.length;
        } else {
            noise += weight * chain.length;
        }
        chain.clear();
    }

    /** Whether sequence is what the text is about. What is surely sequence counts double, as names and qualities pad it. */
    public boolean isMost() {
        if (isOnlyAFewBases()) {
            return true;
        }
        endChain();
        long sure = bases + longResidues;
        long likely = shortResidues >= (noise == 0 ? 10 : 15) && 3 * shortVowels <= shortResidues ? shortResidues : 0;
        return sure + likely > 0 && 2 * (2 * sure + likely) >= sure + shortResidues + noise / NOISE;
    }

    /** Alone in a file, even GATC is a sequence; a cat is not. */
    private boolean isOnlyAFewBases() {
        return noise + bases + longResidues + shortResidues == 0
                && chain.length >= 4 * chainWords
                && chain.isVaried(chain.lowerCase == 0 ? 2 : 4);
    }

    /** Whether there is next to nothing else, by a milder test that suits one cell. */
    public boolean isAll() {
        endChain();
        long sequence = bases + longResidues + shortResidues;
        return sequence > 0 && 2 * noise / NOISE <= sequence;
    }

    /** What to tell the user. The misfit is why the file is not in the format that it began as, if it did. */
    public String warning(@Nullable Refusal misfit) {
        String fact = "The file is mostly sequence, but was read as unicode, with any names and line ends as symbols. ";
        if (misfit != null) {
            return fact + "It begins as a sequence file, and the format option would refuse it so: " + misfit.detail();
        }
        return fact + "If it has only letters, use alphabet="
                + (bases >= longResidues + shortResidues ? "dna" : "protein")
                + ", with format=lines for one sequence a line. If not, name its format, such as format=table,"
                + " or save it as FASTA. To keep it as it is, use alphabet=unicode.";
    }
}
