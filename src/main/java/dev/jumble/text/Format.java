package dev.jumble.text;

/** The kind of file that a text came from. */
public enum Format {
    FASTA,
    FASTQ,
    GENBANK,
    EMBL,
    PLAIN,
    LINES;

    /** Whether the file itself names its records. Only such names are part of a text's digest. */
    public boolean namesRecords() {
        return this != PLAIN && this != LINES;
    }
}
