package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps each text in {@code texts/NAME.text}, and each index definition in {@code indexes/NAME.GENERATION/ID.index}. */
final class DirectoryStore implements TextStore {
    private static final String TEXT = ".text";
    private static final String INDEX = ".index";
    private static final Pattern SPOOL = Pattern.compile("work/[0-9a-f-]{36}/[0-9a-f-]{36}");
    private static final int GENERATION_SUFFIX = 17;

    private final Path root;
    private final Path texts;
    private final Path indexes;
    private final Tenancy tenancy;

    DirectoryStore(Path directory, List<String> members) throws IOException {
        Disk.createDirectory(directory.toAbsolutePath());
        root = directory.toRealPath();
        texts = root.resolve("texts");
        indexes = root.resolve("indexes");
        tenancy = Tenancy.begin(root, members);
        Disk.createDirectory(texts);
        Disk.createDirectory(indexes);
        if (tenancy.isFirst()) {
            Disk.list(indexes).forEach(this::discardIfOrphaned);
        }
    }

    /** A crash can leave definitions behind a replaced or deleted text. Those of an unreadable text stay. */
    private void discardIfOrphaned(String folder) {
        FileNames.idOf(folder.substring(0, Math.max(0, folder.length() - GENERATION_SUFFIX)))
                .ifPresent(id -> {
                    OptionalLong generation = generation(id);
                    if (generation.isPresent()
                            ? !indexFolder(id, generation.getAsLong()).endsWith(folder)
                            : !contains(id)) {
                        Disk.discard(indexes.resolve(folder));
                    }
                });
    }

    @Override
    public String identity() {
        return tenancy.identity();
    }

    @Override
    public List<String> ids() {
        return stems(texts, TEXT)
                .flatMap(name -> FileNames.idOf(name).stream())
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
    public StoredText load(String id, Allowance memory) throws UnreadableFileException {
        try {
            return Envelope.TEXT.read(
                    textFile(id), (content, generation) -> new StoredText(TextCodec.read(content, memory), generation));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long save(String id, Text text) {
        OptionalLong replaced = generation(id);
        long generation = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
        Disk.replace(
                textFile(id),
                tenancy.temporary(),
                file -> Envelope.TEXT.write(file, generation, content -> TextCodec.write(content, text)));
        replaced.ifPresent(old -> Disk.discard(indexFolder(id, old)));
        return generation;
    }

    @Override
    public void delete(String id) {
        OptionalLong deleted = generation(id);
        Disk.delete(textFile(id));
        deleted.ifPresent(old -> Disk.discard(indexFolder(id, old)));
    }

    @Override
    public StoredIndexes indexes(String textId, long generation) {
        SortedMap<String, String> definitions = new TreeMap<>();
        List<String> problems = new ArrayList<>();
        for (String indexId : stems(indexFolder(textId, generation), INDEX).toList()) {
            try {
                Path file = indexFile(textId, generation, indexId);
                definitions.put(indexId, Envelope.INDEX.read(file, (content, unused) -> Envelope.readString(content)));
            } catch (UnreadableFileException e) {
                problems.add(Objects.requireNonNull(e.getMessage()));
            } catch (IOException e) {
                problems.add("The definition of index " + Refusal.quote(indexId)
                        + " cannot be opened. Check its file's permissions.");
            }
        }
        return new StoredIndexes(definitions, problems);
    }

    @Override
    public void saveIndex(String textId, long generation, String indexId, String definition) {
        Disk.replace(
                indexFile(textId, generation, indexId),
                tenancy.temporary(),
                file -> Envelope.INDEX.write(file, generation, content -> Envelope.writeString(content, definition)));
    }

    @Override
    public void deleteIndex(String textId, long generation, String indexId) {
        Disk.delete(indexFile(textId, generation, indexId));
    }

    private record SpoolFile(@Override String name, Path file) implements Spool {
        @Override
        public void close() {
            Disk.discard(file);
        }
    }

    @Override
    public Spool spool(InputStream content) throws IOException {
        Path file = tenancy.temporary();
        SpoolFile spool = new SpoolFile(root.relativize(file).toString().replace(File.separatorChar, '/'), file);
        try (OutputStream copy = Files.newOutputStream(file)) {
            byte[] block = new byte[1 << 16];
            for (int size = content.read(block); size >= 0; size = content.read(block)) {
                try {
                    copy.write(block, 0, size);
                } catch (IOException e) {
                    throw Disk.failure(file, e);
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

    private static Stream<String> stems(Path folder, String ending) {
        return Disk.list(folder).stream()
                .filter(name -> name.endsWith(ending) && !name.startsWith("."))
                .map(name -> name.substring(0, name.length() - ending.length()));
    }

    private Path textFile(String id) {
        return texts.resolve(FileNames.of(id) + TEXT);
    }

    private Path indexFolder(String textId, long generation) {
        return indexes.resolve(FileNames.of(textId) + "." + HexFormat.of().toHexDigits(generation));
    }

    private Path indexFile(String textId, long generation, String indexId) {
        return indexFolder(textId, generation).resolve(indexId + INDEX);
    }
}
