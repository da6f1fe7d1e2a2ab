package dev.jumble.ingest.symbols;

/** Judges each record of a file by its own letters, to find nucleotides and proteins side by side. */
final class SequenceKinds {

    private static final int TELLING = SequenceLetters.ALL & ~SequenceLetters.MASK;
    private static final int FEWEST_LETTERS = 8;

    /** A long list of peptides has short ones that look like DNA by chance, but none of this length. */
    private static final int BEYOND_CHANCE = 30;

    private LetterFrequencies before = LetterFrequencies.NONE;
    private long inNucleotides;
    private boolean longNucleotides;
    private boolean proteins;

    /** @param soFar the letters of this record and all before it */
    void endRecord(LetterFrequencies soFar) {
        LetterFrequencies own = soFar.minus(before);
        before = soFar;
        long ownLetters = own.count(TELLING);
        long ownResidues = own.count(SequenceLetters.ONLY_IN_PROTEINS);
        // A repeat of fewer than four bases, such as GAGAGA, may as well be a protein's.
        boolean varied = Integer.bitCount(own.present(SequenceLetters.PLAIN_BASES)) >= 4;
        if (10 * own.count(SequenceLetters.BASES) < 9 * ownLetters) {
            proteins |= ownResidues > 0;
        } else if (ownResidues == 0 && varied && ownLetters >= FEWEST_LETTERS) {
            inNucleotides += ownLetters;
            longNucleotides |= ownLetters >= BEYOND_CHANCE;
        }
    }

    boolean areMixed() {
        return proteins && (longNucleotides || 100 * inNucleotides > before.count(TELLING));
    }
}
