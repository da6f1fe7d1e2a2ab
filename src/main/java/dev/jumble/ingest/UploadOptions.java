package dev.jumble.ingest;

import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Null means that it is to be found out.
 *
 * @param member a glob that picks files from an archive
 * @param column the heading or number of a table's column of sequences
 * @param nameColumn the same for its column of names
 */
public record UploadOptions(
        @Nullable Format format,
        @Nullable Alphabet alphabet,
        @Nullable Charset charset,
        boolean ignoreCase,
        @Nullable String member,
        @Nullable String column,
        @Nullable String nameColumn,
        @Nullable Names names,
        boolean maskLowercase) {

    /** What names a GenBank or EMBL record. */
    public enum Names {
        LOCUS,
        ACCESSION
    }

    /** Only a table has columns. */
    public @Nullable Format impliedFormat() {
        return format == null && (column != null || nameColumn != null) ? Format.TABLE : format;
    }

    /** False if the user has asked for prose or tokens, which any file can be read as. */
    public boolean expectsSequences() {
        return alphabet == null || alphabet.isSequence();
    }
}
