package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each text in {@code texts/NAME.text}, and its indexes in {@link IndexFiles}. */
final class DirectoryStore implements TextStore {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryStore.class);

    private static final String TEXT = ".text";
    private static final Pattern SPOOL = Pattern.compile("work/[0-9a-f-]{36}/[0-9a-f-]{36}");

    private final Disk disk;
    private final boolean shared;
    private final Path root;
    private final Path texts;
    private final List<Path> folders;
    private final IndexFiles indexes;
    private final Tickets tickets;
    private final Space space;
    private final Tenancy tenancy;

    DirectoryStore(Path directory, List<String> members, Disk disk) throws IOException {
        this.disk = disk;
        shared = !members.isEmpty();
        disk.createDurableFolder(directory.toAbsolutePath());
        root = directory.toRealPath();
        texts = root.resolve("texts");
        Path indexFolder = root.resolve("indexes");
        Path ticketFolder = root.resolve("tickets");
        folders = shared ? List.of(texts, indexFolder, ticketFolder) : List.of(texts, indexFolder);
        indexes = new IndexFiles(disk, indexFolder);
        tickets = new Tickets(disk, ticketFolder);
        space = new Space(disk, root, indexes::giveWay);
        tenancy = space.makingRoom(0, () -> {
            for (Path folder : folders) {
                disk.createDurableFolder(folder);
            }
            disk.confirm(texts);
            return Tenancy.begin(disk, root, members);
        });
        if (tenancy.isFirst()) {
            disk.list(ticketFolder).forEach(name -> disk.discard(ticketFolder.resolve(name)));
            disk.list(indexFolder).stream()
                    .filter(this::isOrphaned)
                    .forEach(name -> disk.discard(indexFolder.resolve(name)));
        }
    }

    /** A crash can leave definitions behind a replaced or deleted text. Those of an unreadable text stay. */
    private boolean isOrphaned(String folder) {
        return IndexFiles.textIdOf(folder)
                .filter(id -> {
                    OptionalLong generation = generation(id);
                    return generation.isPresent()
                            ? !indexes.folder(id, generation.getAsLong()).endsWith(folder)
                            : !contains(id);
                })
                .isPresent();
    }

    @Override
    public String identity() {
        return tenancy.identity();
    }

    @Override
    public String tenant() {
        return tenancy.name();
    }

    @Override
    public boolean seesLockOf(String tenant) {
        return tenancy.seesLockOf(tenant);
    }

    @Override
    public void clearLeftovers(Collection<String> livingTenants) {
        try {
            tenancy.clearLeftovers(livingTenants);
        } catch (IOException e) {
            LOG.warn("What dead members left in the storage directory stays for now: {}", e.getMessage());
        }
    }

    @Override
    public Optional<String> fault() {
        return space.fault(tenancy.temporary(), folders);
    }

    @Override
    public List<String> ids() {
        return FileNames.stems(disk.list(texts), TEXT).stream()
                .flatMap(name -> FileNames.idOf(name).stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public boolean contains(String id) {
        return !Files.notExists(textFile(id));
    }

    @Override
    public OptionalLong generation(String id) {
        try {
            return OptionalLong.of(Envelope.TEXT.generation(textFile(id)));
        } catch (IOException | UnreadableFileException e) {
            return OptionalLong.empty();
        }
    }

    @Override
    public boolean holds(String id, Revision revision) {
        try {
            return Envelope.TEXT.revision(textFile(id)).equals(revision);
        } catch (IOException | UnreadableFileException e) {
            return false;
        }
    }

    @Override
    public boolean isOutdated(String id) {
        try {
            return Envelope.TEXT.isOutdated(textFile(id));
        } catch (IOException | UnreadableFileException e) {
            return false;
        }
    }

    @Override
    public Stamp stamp(String id) {
        File file = textFile(id).toFile();
        return new Stamp(file.length(), file.lastModified());
    }

    @Override
    public StoredText load(String id, Allowance memory) throws UnreadableFileException {
        try {
            return Envelope.TEXT.read(
                    textFile(id), (content, revision) -> new StoredText(TextCodec.read(content, memory), revision));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public StoredIndexes indexes(String textId, long generation) {
        return indexes.definitions(textId, generation);
    }

    @Override
    public Ticket issue(String id) {
        return writing(0, () -> {
            try {
                Ticket ticket = tickets.issue(id);
                tenancy.keepReserve();
                return ticket;
            } catch (IOException e) {
                // A delete needs a ticket too, and is the way out of a full disk.
                if (space.isFull(e) && tenancy.spendReserve()) {
                    return tickets.issue(id);
                }
                throw e;
            }
        });
    }

    @Override
    public void withdraw(Ticket ticket) {
        try {
            tickets.withdraw(ticket);
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("A ticket is left for the next change to its text to void: {}", e.getMessage());
        }
    }

    @Override
    public void requireValid(Ticket ticket) {
        if (shared) {
            tickets.requireValid(ticket);
        }
    }

    @Override
    public Change begin(String id, Ticket ticket) {
        try {
            if (shared) {
                tickets.voidOthers(id, ticket);
            }
            return new FileChange(id, ticket);
        } catch (IOException e) {
            throw space.refusal(e);
        }
    }

    private interface SyncedWriting {
        void writeTo(Path file) throws IOException;
    }

    private final class FileChange implements Change {
        private final String id;
        private final Ticket ticket;

        FileChange(String id, Ticket ticket) {
            this.id = id;
            this.ticket = ticket;
        }

        @Override
        public Revision save(Text text) {
            OptionalLong replaced = generation(id);
            Revision saved = relabel(text, ThreadLocalRandom.current().nextLong(Long.MAX_VALUE));
            replaced.ifPresent(old -> disk.discard(indexes.folder(id, old)));
            return saved;
        }

        @Override
        public Revision relabel(Text text, long generation) {
            Revision[] written = new Revision[1];
            replace(
                    textFile(id),
                    text.length() * 2 / 5,
                    file -> written[0] = TextCodec.save(disk, file, generation, text));
            return written[0];
        }

        @Override
        public void delete() {
            OptionalLong deleted = generation(id);
            remove(textFile(id));
            deleted.ifPresent(old -> disk.discard(indexes.folder(id, old)));
        }

        @Override
        public void saveIndex(long generation, String indexId, String definition) {
            replace(
                    indexes.definition(new IndexKey(id, generation, indexId)),
                    0,
                    file -> disk.write(
                            file,
                            true,
                            bytes -> Envelope.INDEX.write(
                                    bytes, generation, content -> Envelope.writeString(content, definition))));
        }

        @Override
        public void deleteIndex(long generation, String indexId) {
            IndexKey key = new IndexKey(id, generation, indexId);
            remove(indexes.definition(key));
            disk.discard(indexes.cache(key));
        }

        /** Writes under a temporary name, syncs, renames, and syncs the folder. */
        private void replace(Path target, long bytes, SyncedWriting content) {
            Path temporary = tenancy.temporary();
            try {
                writing(bytes, () -> {
                    content.writeTo(temporary);
                    disk.createDurableFolder(Objects.requireNonNull(target.getParent()));
                    if (shared) {
                        tickets.replace(ticket, temporary, target);
                    } else {
                        disk.move(temporary, target);
                    }
                    return target;
                });
            } finally {
                disk.discard(temporary);
            }
            confirm(target);
        }

        private void remove(Path target) {
            try {
                if (shared) {
                    tickets.delete(ticket, target);
                } else {
                    disk.remove(target);
                }
            } catch (IOException e) {
                throw space.refusal(e);
            }
            confirm(target);
        }

        private void confirm(Path changed) {
            space.noteChange();
            try {
                disk.confirm(changed);
            } catch (NoSuchFileException e) {
                LOG.debug("A later change to text {} has already removed the folder of this one", id);
            } catch (IOException e) {
                throw new UnconfirmedChangeException(e);
            }
        }
    }

    @Override
    public boolean hasCache(IndexKey key) {
        return Files.exists(indexes.cache(key));
    }

    @Override
    public <T> Optional<T> readCache(IndexKey key, int version, CacheReading<T> reading) {
        return indexes.readCache(key, version, reading);
    }

    @Override
    public void writeCache(IndexKey key, int version, long bytes, CacheWriting writing) {
        indexes.writeCache(key, version, bytes, tenancy.temporary(), writing);
    }

    /** A failure to read the content is the caller's to explain, and one to write it is a refusal. */
    @Override
    public Spool spool(InputStream content) throws IOException {
        Path file = tenancy.temporary();
        Spool spool =
                new Spool(root.relativize(file).toString().replace(File.separatorChar, '/'), () -> disk.discard(file));
        try (FileChannel copy =
                writing(0, () -> FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE))) {
            byte[] block = new byte[1 << 16];
            for (int size = content.read(block); size >= 0; size = content.read(block)) {
                ByteBuffer rest = ByteBuffer.wrap(block, 0, size);
                while (rest.hasRemaining()) {
                    writing(copy.position(), () -> copy.write(rest));
                }
            }
            return spool;
        } catch (IOException | RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    @Override
    public InputStream readSpool(String name) throws IOException {
        if (!SPOOL.matcher(name).matches()) {
            throw new NoSuchFileException(Refusal.quote(name));
        }
        return Files.newInputStream(root.resolve(name));
    }

    @Override
    public void close() {
        tenancy.close();
    }

    private <T> T writing(long bytes, Space.Writing<T> writing) {
        try {
            return space.makingRoom(bytes, writing);
        } catch (IOException e) {
            throw space.refusal(e);
        }
    }

    private Path textFile(String id) {
        return FileNames.resolve(disk, texts, FileNames.of(id) + TEXT);
    }
}
