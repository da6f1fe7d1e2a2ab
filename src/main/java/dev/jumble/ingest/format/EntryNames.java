package dev.jumble.ingest.format;

import dev.jumble.ingest.UploadOptions;
import dev.jumble.ingest.Warnings;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two names of a GenBank or EMBL entry: that of its first line, and its accession with the version. */
final class EntryNames {
    private static final Pattern EMBL_VERSION = Pattern.compile("; SV (\\d+);");

    /** What editors and annotation programs write for an entry that no database has accepted. */
    private static final Pattern NO_ACCESSION = Pattern.compile("(?i)\\P{Alpha}.*|(unknown|none|X+)(\\.\\d+)?");

    private final String locus;
    private @Nullable String accession;
    private @Nullable String versioned;

    /** @param heading the first line, after its keyword */
    EntryNames(String heading) {
        locus = words(heading).stream().findFirst().orElse("");
        Matcher version = EMBL_VERSION.matcher(heading);
        if (version.find() && !NO_ACCESSION.matcher(locus).matches()) {
            versioned = locus + "." + version.group(1);
        }
    }

    private static List<String> words(String line) {
        return Alphabet.tokens(line.replace(';', ' '));
    }

    /** Takes a line that gives the version or else accessions, of which the entry's own is the first. */
    void add(boolean isVersion, String line) {
        List<String> words = words(line);
        if (words.size() < 2 || NO_ACCESSION.matcher(words.get(1)).matches()) {
            return;
        }
        if (isVersion) {
            versioned = words.get(1);
        } else if (accession == null) {
            accession = words.get(1);
        }
    }

    /** The name that was asked for. If neither was, it is the first line's, with a warning if the other differs. */
    String chosen(UploadOptions.@Nullable Names names, long line, Warnings warnings) {
        String other = versioned != null ? versioned : accession;
        if (names == UploadOptions.Names.ACCESSION) {
            if (other != null) {
                return other;
            }
            warnings.add(
                    "entries have no accession",
                    () -> "The entry in line " + line + " has no accession, and is called " + Refusal.quote(locus)
                            + ".");
        } else if (names == null && other != null && !other.equals(locus)) {
            warnings.add(
                    "records are not named by their accession",
                    () -> "The record " + Refusal.quote(locus) + " has the accession " + Refusal.quote(other)
                            + ". To name records as FASTA files do, so that exports match those, use names=accession.");
        }
        return locus;
    }
}
