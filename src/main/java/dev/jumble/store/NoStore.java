package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/** The store of a service that runs in memory only. */
final class NoStore implements TextStore, TextStore.Change {
    @Override
    public String identity() {
        return "";
    }

    @Override
    public String tenant() {
        return "";
    }

    @Override
    public boolean seesLockOf(String tenant) {
        return false;
    }

    @Override
    public void clearLeftovers(Collection<String> livingTenants) {}

    @Override
    public Optional<String> fault() {
        return Optional.empty();
    }

    @Override
    public List<String> ids() {
        return List.of();
    }

    @Override
    public boolean contains(String id) {
        return false;
    }

    @Override
    public OptionalLong generation(String id) {
        return OptionalLong.empty();
    }

    @Override
    public boolean holds(String id, Revision revision) {
        return false;
    }

    @Override
    public boolean isOutdated(String id) {
        return false;
    }

    @Override
    public Stamp stamp(String id) {
        return new Stamp(0, 0);
    }

    @Override
    public StoredText load(String id, Allowance memory) {
        throw new IllegalStateException("Nothing is stored");
    }

    @Override
    public StoredIndexes indexes(String textId, long generation) {
        return new StoredIndexes(new TreeMap<>(), new TreeMap<>());
    }

    @Override
    public Ticket issue(String id) {
        return Ticket.NONE;
    }

    @Override
    public void withdraw(Ticket ticket) {}

    @Override
    public void requireValid(Ticket ticket) {}

    @Override
    public Change begin(String id, Ticket ticket) {
        return this;
    }

    @Override
    public Revision save(Text text) {
        return new Revision(0, 0);
    }

    @Override
    public Revision relabel(Text text, long generation) {
        return save(text);
    }

    @Override
    public void delete() {}

    @Override
    public void saveIndex(long generation, String indexId, String definition) {}

    @Override
    public void deleteIndex(long generation, String indexId) {}

    @Override
    public boolean hasCache(IndexKey key) {
        return false;
    }

    @Override
    public <T> Optional<T> readCache(IndexKey key, int version, CacheReading<T> reading) {
        return Optional.empty();
    }

    @Override
    public void writeCache(IndexKey key, int version, long bytes, CacheWriting writing) {}

    @Override
    public Spool spool(InputStream content) {
        throw new IllegalStateException("Only a cluster spools, and a cluster has a directory");
    }

    @Override
    public InputStream readSpool(String name) throws IOException {
        throw new NoSuchFileException(name);
    }

    @Override
    public void close() {}
}
