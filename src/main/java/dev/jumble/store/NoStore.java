package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeMap;

/** The store of a service that runs in memory only. */
final class NoStore implements TextStore {
    @Override
    public String identity() {
        return "";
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
    public StoredText load(String id, Allowance memory) {
        throw new IllegalStateException("Nothing is stored");
    }

    @Override
    public long save(String id, Text text) {
        return 0;
    }

    @Override
    public void delete(String id) {}

    @Override
    public StoredIndexes indexes(String textId, long generation) {
        return new StoredIndexes(new TreeMap<>(), List.of());
    }

    @Override
    public void saveIndex(String textId, long generation, String indexId, String definition) {}

    @Override
    public void deleteIndex(String textId, long generation, String indexId) {}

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
