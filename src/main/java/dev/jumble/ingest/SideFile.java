package dev.jumble.ingest;

import dev.jumble.ingest.charset.Decoding;
import dev.jumble.ingest.charset.Lines;
import dev.jumble.ingest.unpack.Archive;
import dev.jumble.ingest.unpack.ArchiveMembers;
import dev.jumble.ingest.unpack.Damaged;
import dev.jumble.ingest.unpack.Lookahead;
import dev.jumble.ingest.unpack.SizeLimit;
import dev.jumble.ingest.unpack.Unpacking;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Opens a file that comes beside a request, with the compressions and charsets of an upload. An archive must hold just that file. */
public final class SideFile {
    /** After decompression. */
    private static final long MAX_BYTES = 1L << 34;

    private static final int BUFFER_BYTES = 1 << 19;

    public interface Reading {
        void read(Lines lines) throws IOException;
    }

    private SideFile() {}

    /** Whatever is wrong with the file is blamed on a field of the request. */
    public static void read(InputStream file, String field, Allowance memory, Reading reading) {
        try (Unpacking unpacking = new Unpacking(new Unpacking.Limits(MAX_BYTES), memory)) {
            unpacking.memory().charge(BUFFER_BYTES);
            Lookahead bytes = unpacking.open(file);
            try (Archive archive = Archive.open(bytes, unpacking.memory())) {
                ArchiveMembers members = archive == null ? null : new ArchiveMembers(archive, new SizeLimit(MAX_BYTES));
                if (members != null && !members.next()) {
                    return;
                }
                if (members != null
                        && members.path().matches("\\[Content_Types].xml|mimetype|(_rels|docProps|xl)/.*")) {
                    throw Unreadable.file("It is a workbook. Save the sheet as tab-separated text.");
                }
                Lookahead content = members == null ? bytes : unpacking.open(members.content());
                reading.read(new Lines(Decoding.toUtf8(content, null, new Warnings(), unpacking.memory())));
                if (members != null && members.next()) {
                    throw Unreadable.file("The archive holds more than one file. Send just one.");
                }
            }
        } catch (Damaged e) {
            throw unreadable(field, Objects.requireNonNull(e.getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Refusal refusal) {
            throw refusal.code() == Refusal.Code.UNREADABLE_TEXT ? unreadable(field, refusal.detail()) : refusal;
        }
    }

    /** Advice about an upload's options does not hold here. */
    private static Refusal unreadable(String field, String detail) {
        return Refusal.invalid(
                field,
                "The file of " + field + " cannot be read. "
                        + detail.replaceFirst(" (Upload plain text|If it is UTF-16).*", " Save it as plain text."));
    }
}
