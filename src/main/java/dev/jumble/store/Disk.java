package dev.jumble.store;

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
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The few file operations that the store is made of. Tests stand between them, to pause a process or fill its disk. */
class Disk {
    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);
    private static final Pattern UNSUPPORTED =
            Pattern.compile("(?i)invalid argument|not supported|not implemented|bad file descriptor");

    private volatile boolean hasSyncedAFolder;
    private final AtomicBoolean warned = new AtomicBoolean();

    interface Content {
        void writeTo(OutputStream file) throws IOException;
    }

    /** Writes a file from its start, and if it is to be durable, syncs it. */
    void write(Path file, boolean durable, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
            content.writeTo(Channels.newOutputStream(channel));
            if (durable) {
                channel.force(true);
            }
        }
    }

    /** Writes over parts of a file, given by their positions, and syncs it. */
    void overwrite(Path file, Map<Long, byte[]> parts) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            for (Map.Entry<Long, byte[]> part : parts.entrySet()) {
                Channels.newOutputStream(channel.position(part.getKey())).write(part.getValue());
            }
            channel.force(true);
        }
    }

    /** Renames in one step, over any file of the new name. */
    void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes a file or an empty folder, if it is there. */
    void remove(Path path) throws IOException {
        Files.deleteIfExists(path);
    }

    void createFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
    }

    final void createDurableFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolder(folder);
            confirm(folder);
        }
    }

    /** Removes a file or folder that nothing refers to. What cannot be removed now does no harm, and waits for the next start. */
    void discard(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File child : children == null ? new File[0] : children) {
            discard(child.toPath());
        }
        path.toFile().delete();
    }

    /** The names in a folder, in order; none if there is no such folder. */
    List<String> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long usableBytes(Path folder) {
        return folder.toFile().getUsableSpace();
    }

    /**
     * Makes it durable that a name was added or removed, if the file system can sync a folder. The system's words for
     * being unable may be translated, so any failure counts as that until one sync has worked.
     */
    final void confirm(Path entry) throws IOException {
        try {
            syncFolderOf(entry);
            hasSyncedAFolder = true;
        } catch (IOException e) {
            if (e instanceof NoSuchFileException
                    || (hasSyncedAFolder
                            && !UNSUPPORTED.matcher(Space.reasonOf(e)).find())) {
                throw e;
            }
            if (!warned.getAndSet(true)) {
                LOG.warn(
                        "The storage directory's folders cannot be synced ({}), so a power cut may undo the last changes",
                        Space.reasonOf(e));
            }
        }
    }

    void syncFolderOf(Path entry) throws IOException {
        // Windows cannot open a directory, and journals the rename itself.
        if (File.separatorChar == '/') {
            try (FileChannel channel = FileChannel.open(Objects.requireNonNull(entry.getParent()))) {
                channel.force(true);
            }
        }
    }
}
