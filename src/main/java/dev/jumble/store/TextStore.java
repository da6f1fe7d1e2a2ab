package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;

/**
 * Where texts, index definitions and cached indexes are kept. A change is durable when its method returns, and a crash
 * leaves it whole or absent. Within a process, callers see to it that one text has one writer at a time. Between
 * processes, {@link Ticket}s do.
 *
 * <p>A text has a generation, a random number that its indexes carry. Other content gets another, which drops
 * them in the same step.
 */
public interface TextStore extends AutoCloseable {
    /** A store that keeps nothing. */
    static TextStore none() {
        return new NoStore();
    }

    /**
     * Opens a directory, which is made if need be.
     *
     * @param members the addresses of this process's cluster, or none for a single node
     * @throws IOException if a process that shares no member with this one has it open
     */
    static TextStore open(Path directory, List<String> members) throws IOException {
        return new DirectoryStore(directory, members, new Disk());
    }

    /** Whether a text can be stored under this id. No other may be passed to a store. */
    static boolean isId(String id) {
        return FileNames.isId(id);
    }

    /** The same for all processes on one directory, and for no others. */
    String identity();

    /** Names this process among those on the directory. */
    String tenant();

    /** Whether the file lock that a running process holds can be seen from this one. */
    boolean seesLockOf(String tenant);

    /** Clears away what dead members left. Call it only once the locks of the living, which it spares, are seen. */
    void clearLeftovers(Collection<String> livingTenants);

    /** Why changes cannot be stored at present, if they cannot. */
    Optional<String> fault();

    /** In order. */
    List<String> ids();

    boolean contains(String id);

    /** Empty if there is no such text, or its header is unreadable. */
    OptionalLong generation(String id);

    /** Tells a text's file from one that an operator puts in its place. Both numbers are 0 if there is none. */
    record Stamp(long bytes, long modifiedMillis) {}

    Stamp stamp(String id);

    /** Whether the stored text is this very one. */
    boolean holds(String id, Revision revision);

    /** Whether the text is stored in an older format than a new saving would have. */
    boolean isOutdated(String id);

    record StoredText(Text text, Revision revision) {}

    StoredText load(String id, Allowance memory) throws UnreadableFileException;

    /** By index id: the readable definitions, and what is wrong with the others. */
    record StoredIndexes(SortedMap<String, String> definitions, SortedMap<String, String> faults) {}

    StoredIndexes indexes(String textId, long generation);

    Ticket issue(String id);

    /** From now on the ticket's change is either made already, or never will be. */
    void withdraw(Ticket ticket);

    /** Refuses early what {@link #begin} would refuse later. */
    void requireValid(Ticket ticket);

    /**
     * Begins a change to a text, and voids all other tickets for it. What is read of the text from here on still holds at
     * the instant of the change. If it does not, the change throws a refusal that is safe to send again.
     */
    Change begin(String id, Ticket ticket);

    /** The changes to one text, of which at most one is made. */
    interface Change {
        /** Saves a text in place of any other, as a new generation. */
        Revision save(Text text);

        /** Saves a text in place of one with the same digest, whose generation and indexes it keeps. */
        Revision relabel(Text text, long generation);

        void delete();

        void saveIndex(long generation, String indexId, String definition);

        void deleteIndex(long generation, String indexId);
    }

    record IndexKey(String textId, long generation, String indexId) {}

    interface CacheReading<T> {
        T read(DataInputStream content) throws IOException;
    }

    interface CacheWriting {
        void write(DataOutputStream content) throws IOException;
    }

    /** Whether there is a file for {@link #readCache} to try. */
    boolean hasCache(IndexKey key);

    /** Empty if the cache is missing, damaged, or of another version, generation or index. */
    <T> Optional<T> readCache(IndexKey key, int version, CacheReading<T> reading);

    /** Keeps about so many bytes beside a stored definition, if there is room, until a change needs that room. */
    void writeCache(IndexKey key, int version, long bytes, CacheWriting writing);

    /** A temporary file that other members can read by name, until it is closed. */
    record Spool(String name, Runnable removal) implements AutoCloseable {
        @Override
        public void close() {
            removal.run();
        }
    }

    Spool spool(InputStream content) throws IOException;

    InputStream readSpool(String name) throws IOException;

    @Override
    void close();
}
