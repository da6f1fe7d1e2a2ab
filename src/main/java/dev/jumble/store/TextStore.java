package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;

/**
 * Where texts and index definitions are kept. A change is durable when its method returns, and a crash leaves it whole
 * or absent. Callers see to it that one text has one writer at a time.
 *
 * <p>Each saving of a text has a generation, a random number that its index definitions carry. Replacing the text
 * therefore drops them in the same step.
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
        return new DirectoryStore(directory, members);
    }

    /** The same for all processes on one directory, and for no others. */
    String identity();

    /** In order. */
    List<String> ids();

    boolean contains(String id);

    /** Empty if there is no such text, or its header is unreadable. */
    OptionalLong generation(String id);

    record StoredText(Text text, long generation) {}

    StoredText load(String id, Allowance memory) throws UnreadableFileException;

    /** Saves a text in place of any other of that id, and returns its generation, which is not negative. */
    long save(String id, Text text);

    void delete(String id);

    /** The readable definitions by index id, and what is wrong with the others. */
    record StoredIndexes(SortedMap<String, String> definitions, List<String> problems) {}

    StoredIndexes indexes(String textId, long generation);

    void saveIndex(String textId, long generation, String indexId, String definition);

    void deleteIndex(String textId, long generation, String indexId);

    /** A temporary file that other members can read by name, until it is closed. */
    interface Spool extends AutoCloseable {
        String name();

        @Override
        void close();
    }

    Spool spool(InputStream content) throws IOException;

    InputStream readSpool(String name) throws IOException;

    @Override
    void close();
}
