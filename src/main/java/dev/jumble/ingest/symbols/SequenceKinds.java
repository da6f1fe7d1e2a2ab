package dev.jumble.ingest.symbols;

import java.util.function.IntToLongFunction;

/** Judges each record of a file by its own letters, to find nucleotides and proteins side by side. */
final class SequenceKinds {
    private static final int BASES = SequenceShare.set("ACGTUN");
    private static final int PLAIN_BASES = SequenceShare.set("ACGTU");
    private static final int ONLY_IN_PROTEINS = SequenceShare.set("EFIJLOPQZ");

    /** It masks either kind, and so tells nothing. */
    private static final int MASK = SequenceShare.set("X");

    private static final int FEWEST_LETTERS = 8;

    /** A long list of peptides has short ones that look like DNA by chance, but none of this length. */
    private static final int BEYOND_CHANCE = 30;

    private final long[] before = new long[LetterFrequencies.LETTERS];
    private long letters;
    private long inNucleotides;
    private boolean longNucleotides;
    private boolean proteins;

    /** @param countSoFar how often each letter, from 0 for A, has occurred in this record and all before it */
    void endRecord(IntToLongFunction countSoFar) {
        long ownLetters = 0;
        long ownBases = 0;
        long ownResidues = 0;
        int seen = 0;
        for (int letter = 0; letter < LetterFrequencies.LETTERS; letter++) {
            long count = countSoFar.applyAsLong(letter) - before[letter];
            before[letter] += count;
            seen |= count > 0 ? 1 << letter : 0;
            ownLetters += count * ((~MASK >> letter) & 1);
            ownBases += count * ((BASES >> letter) & 1);
            ownResidues += count * ((ONLY_IN_PROTEINS >> letter) & 1);
        }
        letters += ownLetters;
        // A repeat of fewer than four bases, such as GAGAGA, may as well be a protein's.
        boolean varied = Integer.bitCount(seen & PLAIN_BASES) >= 4;
        if (10 * ownBases < 9 * ownLetters) {
            proteins |= ownResidues > 0;
        } else if (ownResidues == 0 && varied && ownLetters >= FEWEST_LETTERS) {
            inNucleotides += ownLetters;
            longNucleotides |= ownLetters >= BEYOND_CHANCE;
        }
    }

    boolean areMixed() {
        return proteins && (longNucleotides || 100 * inNucleotides > letters);
    }
}
