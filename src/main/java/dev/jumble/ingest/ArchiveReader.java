package dev.jumble.ingest;

import dev.jumble.ingest.format.ForeignFiles;
import dev.jumble.ingest.format.InputFile;
import dev.jumble.ingest.unpack.Archive;
import dev.jumble.ingest.unpack.ArchiveMembers;
import dev.jumble.ingest.unpack.Glob;
import dev.jumble.ingest.unpack.Lookahead;
import dev.jumble.ingest.unpack.SizeLimit;
import dev.jumble.ingest.unpack.Unpacking;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the members of an archive that the user picks, or else the one that is plainly meant. */
final class ArchiveReader {
    private static final Pattern SEQUENCE_NAME =
            Pattern.compile("(?i)\\.(f[an]?a|fasta|fq|fastq|gbk?|gbff|embl|2bit)(\\.(b?gz|bz2|xz|zst))*+$");

    private final ArchiveMembers members;
    private final Unpacking.Limits limits;
    private final UploadOptions options;
    private final Allowance memory;
    private final Listing files = new Listing();
    private final Listing sequenceFiles = new Listing();

    /** Files that cannot be read, though they may hold sequences. */
    private final Listing closedFiles = new Listing();

    /** A stream has no way back, so the likeliest member so far is read at once, and dropped if another turns up. */
    private final Scratch likeliestMemory;

    private @Nullable JoinedFiles likeliest;
    private @Nullable Refusal likeliestFault;

    ArchiveReader(Archive archive, long maxBytes, UploadOptions options, Allowance memory) {
        members = new ArchiveMembers(archive, new SizeLimit(maxBytes));
        limits = new Unpacking.Limits(maxBytes);
        this.options = options;
        this.memory = memory;
        likeliestMemory = new Scratch(memory);
    }

    /** @param name what to call the record of a plain file, unless a glob picks the files */
    JoinedFiles read(String name) throws IOException {
        String glob = options.member();
        return glob != null ? readMatching(glob) : readOnlyOne(name);
    }

    private JoinedFiles readMatching(String glob) throws IOException {
        Warnings warnings = new Warnings();
        JoinedFiles joined = new JoinedFiles(options, warnings, memory);
        boolean matched = false;
        while (members.next()) {
            files.add(members.quoted());
            if (Glob.matches(glob, members.name()) || Glob.matches(glob, members.path())) {
                matched = true;
                warnings.setContext(context());
                try (Unpacking unpacking = new Unpacking(limits, memory)) {
                    Lookahead bytes = unpacking.open(members.content());
                    if (bytes.head(1).length > 0) {
                        joined.add(new InputFile(bytes, unpacking, options, warnings), members.name());
                    }
                } catch (Refusal refusal) {
                    // One empty file does not make the others so.
                    throw refusal.after(context()).because(Refusal.Reason.OTHER);
                }
            }
        }
        if (!matched) {
            throw Unreadable.file("No file in the archive matches member=" + Refusal.quote(glob) + ". "
                    + (files.count() == 0 ? "It holds none." : "It holds " + files + "."));
        }
        warnings.setContext("");
        return joined;
    }

    private JoinedFiles readOnlyOne(String name) throws IOException {
        while (members.next()) {
            files.add(members.quoted());
            int earlierSequenceFiles = sequenceFiles.count();
            try (Unpacking unpacking = new Unpacking(limits, memory)) {
                consider(unpacking, name);
            } catch (Refusal refusal) {
                if (refusal.code() != Refusal.Code.UNREADABLE_TEXT) {
                    throw refusal;
                }
                if (files.count() == 1 || sequenceFiles.count() > earlierSequenceFiles) {
                    likeliestFault = refusal.after(context());
                }
            }
        }
        if (sequenceFiles.count() > 1) {
            throw Unreadable.file("The archive holds " + sequenceFiles.count() + " sequence files: " + sequenceFiles
                    + ". Pick one or several with the member option, such as member=*.fna.");
        }
        if (likeliestFault != null && (sequenceFiles.count() == 1 || files.count() == 1)) {
            throw likeliestFault;
        }
        if (likeliest == null) {
            throw Unreadable.file(
                    files.count() == 0
                            ? "The archive holds no files. Pack the file itself, and no link to it."
                            : "The archive holds no sequence file that can be read, only " + files
                                    + ". Pick what to read with the member option.");
        }
        if (closedFiles.count() > 0) {
            likeliest
                    .warnings()
                    .add("Passed over " + closedFiles + ", which may hold sequences but cannot be read."
                            + " The member option says why, if it picks one of them.");
        }
        return likeliest;
    }

    private void consider(Unpacking unpacking, String name) throws IOException {
        if (sequenceFiles.count() == 0) {
            dropLikeliest();
        }
        Warnings warnings = new Warnings();
        boolean promising = SEQUENCE_NAME.matcher(members.name()).find();
        InputFile source;
        boolean sequences;
        try {
            Lookahead bytes = unpacking.open(members.content());
            byte[] head = bytes.head(Lookahead.HEAD_BYTES);
            promising = head.length > 0 && (promising || ForeignFiles.mayHoldSequences(head));
            source = new InputFile(bytes, unpacking, options, warnings);
            sequences = source.holdsSequences();
        } catch (Refusal refusal) {
            if (promising) {
                closedFiles.add(members.quoted());
            }
            throw refusal;
        }
        if (sequences) {
            sequenceFiles.add(members.quoted());
        }
        if (sequences && sequenceFiles.count() > 1) {
            dropLikeliest();
        } else if (sequences || files.count() == 1) {
            JoinedFiles joined = new JoinedFiles(options, warnings, likeliestMemory);
            joined.add(source, name);
            likeliest = joined;
        }
    }

    private void dropLikeliest() {
        likeliest = null;
        likeliestFault = null;
        likeliestMemory.close();
    }

    private String context() {
        return "The archive's " + members.quoted() + ": ";
    }
}
