package dev.jumble.ingest.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;

/** A tar file, held to what the library lets pass: its headers' checksums, its end marker, and nothing after that. */
public final class TarArchive implements Archive {
    /** The objects that one entry's extended headers become, at worst. */
    private static final long EXTENDED_HEAP = 24L * Feed.LONGEST_HEADER;

    /** The types of header that more follows: attributes, long names and maps of holes. */
    private static final String EXTENDED_TYPES = "xXLKS";

    private static final int TYPE_AT = 156;

    /** A name, then the mode, owner, group, size, time and checksum in octal. Version 7's header has no other mark. */
    public static final String V7_HEADER = "(?=.{0,511}\\x00)[^\\x00].{99}[ 0-7\\x00]{48} *+[0-7]{3,7}[ \\x00]";

    private static final Pattern V7 = Pattern.compile(V7_HEADER, Pattern.DOTALL);

    private final Feed feed;
    private final Allowance memory;
    private final Records tar;
    private boolean sawExtended;
    private boolean sawEnd;

    TarArchive(InputStream bytes, Allowance memory) {
        this.memory = memory;
        feed = new Feed(bytes, "tar");
        tar = new Records();
    }

    static boolean begins(byte[] head) {
        return TarArchiveInputStream.matches(head, head.length)
                || V7.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    @Override
    public @Nullable Entry next() throws IOException {
        TarArchiveEntry entry = feed.header(tar::getNextEntry);
        if (entry == null ? !sawEnd : !entry.isCheckSumOK()) {
            throw feed.damaged();
        }
        if (entry == null) {
            requireOnlyPadding();
            return null;
        }
        boolean special = entry.isSymbolicLink()
                || entry.isLink()
                || entry.isFIFO()
                || entry.isBlockDevice()
                || entry.isCharacterDevice();
        return new Entry(entry.getName(), !entry.isDirectory() && !special);
    }

    /** Reading on also lets a codec check its last checksum. */
    private void requireOnlyPadding() throws IOException {
        byte[] block = new byte[TarConstants.DEFAULT_BLKSIZE];
        for (int size; (size = feed.read(block)) >= 0; ) {
            for (int at = 0; at < size; at++) {
                if (block[at] != 0) {
                    throw new Damaged("More follows the end of the tar file, so it is damaged, or two were joined."
                            + " Pack its files again.");
                }
            }
        }
    }

    @Override
    public InputStream content() {
        return feed.guard(tar);
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }

    /** Sees each header before the library does. */
    private final class Records extends TarArchiveInputStream {
        Records() {
            // With larger blocks, it would skip unseen what follows the end marker.
            super(feed, TarConstants.DEFAULT_RCDSIZE, "UTF-8");
        }

        @Override
        protected byte @Nullable [] readRecord() throws IOException {
            byte[] record = super.readRecord();
            if (record == null) {
                return null;
            }
            sawEnd |= isEOFRecord(record);
            byte type = record[TYPE_AT];
            boolean extended = EXTENDED_TYPES.indexOf(type) >= 0;
            // The library keeps every global header, and any other only until the next entry.
            if (type == TarConstants.LF_PAX_GLOBAL_EXTENDED_HEADER || (extended && !sawExtended)) {
                memory.charge(EXTENDED_HEAP);
            }
            sawExtended |= extended;
            return record;
        }
    }
}
