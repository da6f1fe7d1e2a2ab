package dev.jumble.store;

import dev.jumble.limits.Refusal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;

/** Whether the directory can be written: it makes room for what must be, and says why when that fails. */
final class Space {
    private static final Pattern FULL = Pattern.compile("(?i)no space left|not enough space|quota exceeded");
    private static final Pattern TOO_LARGE = Pattern.compile("(?i)file too large");

    /** System messages may be translated, so a failure with less than this free counts as a full disk too. */
    private static final int NEARLY_FULL = 1 << 16;

    /** Less than this is no news: free space drifts by as much. */
    private static final long NOTABLE_BYTES = 1 << 20;

    private static final long NOT_REFUSED = -1;

    interface Writing<T> {
        T run() throws IOException;
    }

    private final Disk disk;
    private final Path root;
    private final LongPredicate freeing;
    private volatile long usableAtRefusal = NOT_REFUSED;

    /** @param freeing frees about so many bytes of what can be spared, and tells whether there was any */
    Space(Disk disk, Path root, LongPredicate freeing) {
        this.disk = disk;
        this.root = root;
        this.freeing = freeing;
    }

    /** Runs a write of about so many bytes, and again for as long as it finds the disk full and more can be freed. */
    <T> T makingRoom(long bytes, Writing<T> writing) throws IOException {
        for (long wanted = Math.max(bytes, NOTABLE_BYTES); ; wanted *= 2) {
            try {
                return writing.run();
            } catch (IOException e) {
                if (!isFull(e) || !freeing.test(wanted)) {
                    throw e;
                }
            }
        }
    }

    boolean isFull(IOException failure) {
        return FULL.matcher(reasonOf(failure)).find()
                || (Files.isWritable(root) && disk.usableBytes(root) < NEARLY_FULL);
    }

    /** What a user is told of a write that failed. */
    Refusal refusal(IOException failure) {
        if (lacksRoom(failure)) {
            usableAtRefusal = disk.usableBytes(root);
            return new Refusal(
                    Refusal.Code.STORAGE_FULL,
                    "The storage directory has no room for this, and nothing was changed. Delete a text, or free some disk space.");
        }
        return new Refusal(Refusal.Code.BUSY, unwritable(reasonOf(failure)));
    }

    /** A change went through, so an earlier refusal says nothing of the present. */
    void noteChange() {
        usableAtRefusal = NOT_REFUSED;
    }

    /** What stands in the way of changes, as found by writing a file. */
    synchronized Optional<String> fault(Path temporary, List<Path> folders) {
        String full = "The storage directory is full. Delete a text, or free some disk space.";
        try {
            disk.write(temporary, false, file -> file.write(new byte[NEARLY_FULL]));
        } catch (IOException e) {
            return Optional.of(lacksRoom(e) ? full : unwritable(reasonOf(e)));
        } finally {
            disk.discard(temporary);
        }
        long refusedAt = usableAtRefusal;
        if (refusedAt != NOT_REFUSED && disk.usableBytes(root) < refusedAt + NOTABLE_BYTES) {
            return Optional.of(
                    "The storage directory was too full for the last change. Delete a text, or free some disk space.");
        }
        return folders.stream()
                .filter(folder -> !Files.isDirectory(folder) || !Files.isWritable(folder))
                .findFirst()
                .map(folder -> unwritable("its folder " + folder.getFileName() + " is read-only or missing"));
    }

    private boolean lacksRoom(IOException failure) {
        return isFull(failure) || TOO_LARGE.matcher(reasonOf(failure)).find();
    }

    private static String unwritable(String reason) {
        return "The storage directory cannot be written (" + reason
                + "), so it takes no changes. Check that it is mounted, is not read-only, and has the right permissions.";
    }

    /** The system's words, without the paths. */
    static String reasonOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "a folder of it is missing";
        }
        return Objects.requireNonNullElse(
                failure instanceof FileSystemException named ? named.getReason() : failure.getMessage(),
                "the system gives no reason");
    }
}
