package dev.jumble.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * One process's presence in a storage directory: a folder for its temporary files, and in it a locked file that lists
 * its cluster's members. The operating system drops the lock when the process dies, which is how the next process to
 * start knows what to clear away, and whom it would have to share with.
 */
final class Tenancy implements AutoCloseable {
    private static final String MEMBERS = "members";

    /** The lock lies past the content, which some systems would otherwise not let others read. */
    private static final long LOCKED_BYTE = 1L << 30;

    /** Closing any channel to a file drops the whole process's locks on it, so this process must not probe its own. */
    private static final Set<Path> OWN = new HashSet<>();

    private final Path folder;
    private final FileChannel presence;
    private final String identity;
    private final boolean first;

    private Tenancy(Path folder, FileChannel presence, String identity, boolean first) {
        this.folder = folder;
        this.presence = presence;
        this.identity = identity;
        this.first = first;
    }

    static synchronized Tenancy begin(Path directory, List<String> members) throws IOException {
        Path work = directory.resolve("work");
        Files.createDirectories(work);
        try (FileChannel gate = openForLocking(directory.resolve("identity"));
                FileLock turn = gate.lock()) {
            boolean first = true;
            for (String name : Disk.list(work)) {
                Path other = work.resolve(name);
                if (!isAlive(other)) {
                    Disk.discard(other);
                } else if (members.isEmpty()
                        || Collections.disjoint(members, Files.readAllLines(other.resolve(MEMBERS)))) {
                    throw new IOException(
                            "it is in use by another Jumble process, which is not in a cluster with this one");
                } else {
                    first = false;
                }
            }
            Path folder = Files.createDirectory(work.resolve(UUID.randomUUID().toString()));
            Files.write(folder.resolve(MEMBERS), members);
            FileChannel presence = openForLocking(folder.resolve(MEMBERS));
            presence.lock(LOCKED_BYTE, 1, false);
            OWN.add(folder);
            return new Tenancy(folder, presence, identity(gate), first);
        }
    }

    private static boolean isAlive(Path folder) throws IOException {
        if (OWN.contains(folder) || !Files.exists(folder.resolve(MEMBERS))) {
            return OWN.contains(folder);
        }
        try (FileChannel presence = openForLocking(folder.resolve(MEMBERS))) {
            return presence.tryLock(LOCKED_BYTE, 1, false) == null;
        }
    }

    private static String identity(FileChannel gate) throws IOException {
        if (gate.size() == 0) {
            gate.write(US_ASCII.encode(UUID.randomUUID().toString()), 0);
            gate.force(true);
        }
        return UUID.nameUUIDFromBytes(Channels.newInputStream(gate).readNBytes(64))
                .toString();
    }

    private static FileChannel openForLocking(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    String identity() {
        return identity;
    }

    /** Whether no other process had the directory open. */
    boolean isFirst() {
        return first;
    }

    /** A new name in this process's folder. */
    Path temporary() {
        return folder.resolve(UUID.randomUUID().toString());
    }

    @Override
    public void close() {
        synchronized (Tenancy.class) {
            try {
                presence.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                OWN.remove(folder);
                Disk.discard(folder);
            }
        }
    }
}
