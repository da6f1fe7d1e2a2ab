package dev.jumble.store;

import dev.jumble.limits.Refusal;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The few file operations that the store is made of. */
final class Disk {
    private static final Pattern FULL =
            Pattern.compile("(?i)no space left|not enough space|quota exceeded|file too large");

    /** System messages may be translated, so a failure with less than this free counts as a full disk too. */
    private static final long NEARLY_FULL = 1 << 16;

    interface Content {
        void writeTo(OutputStream file) throws IOException;
    }

    private Disk() {}

    /** Writes under a temporary name, syncs, renames, and syncs the directory. */
    static void replace(Path target, Path temporary, Content content) {
        Path directory = Objects.requireNonNull(target.getParent());
        try {
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            createDirectory(directory);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            sync(directory);
        } catch (IOException e) {
            throw failure(temporary, e);
        } finally {
            discard(temporary);
        }
    }

    static void delete(Path file) {
        try {
            if (Files.deleteIfExists(file)) {
                sync(Objects.requireNonNull(file.getParent()));
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static void createDirectory(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
            sync(Objects.requireNonNull(directory.getParent()));
        }
    }

    /** Removes a file or folder that nothing refers to. What cannot be removed now does no harm, and waits for the next start. */
    static void discard(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File child : children == null ? new File[0] : children) {
            discard(child.toPath());
        }
        path.toFile().delete();
    }

    /** The names in a folder, in order; none if there is no such folder. */
    static List<String> list(Path directory) {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static RuntimeException failure(Path file, IOException cause) {
        File folder = Objects.requireNonNull(file.getParent()).toFile();
        if (FULL.matcher(String.valueOf(cause.getMessage())).find()
                || (folder.exists() && folder.getUsableSpace() < NEARLY_FULL)) {
            return new Refusal(
                    Refusal.Code.STORAGE_FULL,
                    "The storage directory has no room for this, and nothing was changed. Delete a text, or free some disk space.");
        }
        return new UncheckedIOException(cause);
    }

    private static void sync(Path directory) throws IOException {
        // Windows cannot open a directory, and journals the rename itself.
        if (File.separatorChar == '/') {
            try (FileChannel channel = FileChannel.open(directory)) {
                channel.force(true);
            }
        }
    }
}
