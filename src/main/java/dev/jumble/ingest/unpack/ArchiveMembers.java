package dev.jumble.ingest.unpack;

import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;

/** The files that someone put in an archive, without folders, links, and what archivers and operating systems add. */
public final class ArchiveMembers {
    static final int MOST_ENTRIES = 10_000;
    static final int LONGEST_PATH = 4096;

    private static final Pattern ADDED = Pattern.compile("(?i)(^|/)("
            + "(__MACOSX|\\.AppleDouble|\\.Trash(es|-\\d+)?|\\$RECYCLE\\.BIN|@eaDir|PaxHeaders?(\\.\\d+)?|\\.ipynb_checkpoints)/"
            + "|\\._|~\\$|\\.~lock\\.|(\\.DS_Store|Thumbs\\.db|desktop\\.ini|pax_global_header)$)"
            + "|Zone\\.Identifier$");

    private final Archive archive;
    private final SizeLimit limit;
    private InputStream content = InputStream.nullInputStream();
    private String path = "";
    private int entries;

    public ArchiveMembers(Archive archive, SizeLimit limit) {
        this.archive = archive;
        this.limit = limit;
    }

    /** Moves to the next file, if there is one. What it passes over is unpacked, and so counts towards the limit. */
    public boolean next() throws IOException {
        while (true) {
            content.transferTo(OutputStream.nullOutputStream());
            Archive.Entry entry = archive.next();
            if (entry == null) {
                return false;
            }
            if (++entries > MOST_ENTRIES || entry.path().length() > LONGEST_PATH) {
                throw Refusal.tooLarge("An archive may have " + MOST_ENTRIES + " entries, with paths of up to "
                        + LONGEST_PATH + " characters. Pack just the files to read, or join them into one.");
            }
            content = limit.on(archive.content());
            path = entry.path().replace('\\', '/').replaceFirst("^\\./", "");
            if (entry.regular() && !ADDED.matcher(path).find()) {
                return true;
            }
        }
    }

    public InputStream content() {
        return content;
    }

    public String path() {
        return path;
    }

    /** The last part of the path. */
    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The path for a message. A long one keeps its end, which tells it from the others. */
    public String quoted() {
        int length = path.codePointCount(0, path.length());
        return Refusal.quote(length <= 60 ? path : "..." + path.substring(path.offsetByCodePoints(0, length - 57)));
    }
}
