package dev.jumble.store;

import dev.jumble.limits.Refusal;
import dev.jumble.store.TextStore.CacheReading;
import dev.jumble.store.TextStore.CacheWriting;
import dev.jumble.store.TextStore.IndexKey;
import dev.jumble.store.TextStore.StoredIndexes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder {@code indexes}: for each generation of a text, its definitions as {@code ID.index} and its built indexes as
 * {@code ID.cache}. A cache needs no fence, since it is right for its generation and id whenever it is written.
 */
final class IndexFiles {
    private static final Logger LOG = LoggerFactory.getLogger(IndexFiles.class);

    private static final String DEFINITION = ".index";
    private static final String CACHE = ".cache";
    private static final int GENERATION_SUFFIX = 17;

    /** What a cache leaves free, so that it is never the cause of a full disk. */
    private static final long HEADROOM = 1 << 20;

    private final Disk disk;
    private final Path root;

    IndexFiles(Disk disk, Path root) {
        this.disk = disk;
        this.root = root;
    }

    Path folder(String textId, long generation) {
        return FileNames.resolve(
                disk, root, FileNames.of(textId) + "." + HexFormat.of().toHexDigits(generation));
    }

    /** Empty for a name that {@link #folder} never gives. */
    static Optional<String> textIdOf(String folder) {
        return FileNames.idOf(folder.substring(0, Math.max(0, folder.length() - GENERATION_SUFFIX)));
    }

    Path definition(IndexKey key) {
        return folder(key.textId(), key.generation()).resolve(key.indexId() + DEFINITION);
    }

    Path cache(IndexKey key) {
        return folder(key.textId(), key.generation()).resolve(key.indexId() + CACHE);
    }

    StoredIndexes definitions(String textId, long generation) {
        SortedMap<String, String> definitions = new TreeMap<>();
        SortedMap<String, String> faults = new TreeMap<>();
        for (String indexId : FileNames.stems(disk.list(folder(textId, generation)), DEFINITION)) {
            try {
                Path file = definition(new IndexKey(textId, generation, indexId));
                definitions.put(indexId, Envelope.INDEX.read(file, (content, unused) -> Envelope.readString(content)));
            } catch (UnreadableFileException e) {
                faults.put(indexId, e.fault());
            } catch (NoSuchFileException deletedMeanwhile) {
                LOG.debug("An index of text {} was deleted while it was read", textId);
            } catch (IOException e) {
                faults.put(indexId, "The file " + Refusal.quote(indexId + DEFINITION) + " cannot be opened.");
            }
        }
        return new StoredIndexes(definitions, faults);
    }

    <T> Optional<T> readCache(IndexKey key, int version, CacheReading<T> reading) {
        try {
            return Envelope.CACHE.read(
                    cache(key),
                    (content, revision) -> revision.generation() == key.generation()
                                    && content.readInt() == version
                                    && Envelope.readString(content).equals(key.indexId())
                            ? Optional.of(reading.read(content))
                            : Optional.<T>empty());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException | UnreadableFileException e) {
            LOG.warn(
                    "The cache of index {} of text {} is unreadable, so the index is built again",
                    key.indexId(),
                    key.textId());
            return Optional.empty();
        }
    }

    /** It is not synced: the checksum finds what a power cut tore. */
    synchronized void writeCache(IndexKey key, int version, long bytes, Path temporary, CacheWriting writing) {
        disk.discard(cache(key));
        try {
            if (disk.usableBytes(root) < bytes + HEADROOM) {
                throw new IOException("The disk is too full");
            }
            disk.write(
                    temporary,
                    false,
                    file -> Envelope.CACHE.write(file, key.generation(), content -> {
                        content.writeInt(version);
                        Envelope.writeString(content, key.indexId());
                        writing.write(content);
                    }));
            disk.move(temporary, cache(key));
        } catch (IOException e) {
            LOG.warn("Index {} of text {} is not cached: {}", key.indexId(), key.textId(), e.getMessage());
        } finally {
            disk.discard(temporary);
        }
        if (Files.notExists(definition(key))) {
            disk.discard(cache(key));
        }
    }

    /** Removes caches of about so many bytes, after any that is being written, and tells whether there were some. */
    synchronized boolean giveWay(long bytes) {
        long freed = 0;
        for (String folder : disk.list(root)) {
            if (freed >= bytes || !Files.isDirectory(root.resolve(folder))) {
                continue;
            }
            for (String stem : FileNames.stems(disk.list(root.resolve(folder)), CACHE)) {
                Path cache = root.resolve(folder).resolve(stem + CACHE);
                long size = cache.toFile().length();
                if (freed < bytes) {
                    disk.discard(cache);
                    freed += Files.notExists(cache) ? size : 0;
                }
            }
        }
        if (freed > 0) {
            LOG.warn("The disk is full, so {} kB of cached indexes were removed", freed >> 10);
        }
        return freed > 0;
    }
}
