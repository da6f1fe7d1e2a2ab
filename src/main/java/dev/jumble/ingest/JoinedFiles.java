package dev.jumble.ingest;

import dev.jumble.ingest.format.Draft;
import dev.jumble.ingest.format.InputFile;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One or more files on their way to being one text. The first decides whether that is of sequences or of prose. */
final class JoinedFiles {
    private final UploadOptions options;
    private final Warnings warnings;
    private final Allowance memory;
    private @Nullable Draft draft;
    private @Nullable Alphabet alphabet;
    private Format format = Format.PLAIN;

    JoinedFiles(UploadOptions options, Warnings warnings, Allowance memory) {
        this.options = options;
        this.warnings = warnings;
        this.memory = memory;
    }

    Warnings warnings() {
        return warnings;
    }

    /** @param name what to call the record of a plain file */
    void add(InputFile source, String name) throws IOException {
        Alphabet own = source.alphabet();
        if (draft == null) {
            alphabet = own;
            draft = new Draft(own, options.ignoreCase(), source.maskLetter(own), warnings, memory);
        } else if (own != alphabet) {
            throw Unreadable.file("Of this file and those before it, some are sequences and some are prose."
                    + " Pick files of one kind with the member option, or name an alphabet for all.");
        }
        if (!format.namesRecords()) {
            format = source.format();
        }
        source.parse(draft, name);
        draft.endFile();
    }

    Text build() {
        if (draft == null) {
            throw Unreadable.file("The files that the member option picks are empty. Pick others.");
        }
        draft.requireSymbols(format);
        return draft.build(format);
    }
}
