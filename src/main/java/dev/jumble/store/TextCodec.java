package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.StringPool;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import dev.jumble.text.build.TextLoader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A text's content. Version 2 holds the arrays that the text has in memory, and a table that lets its segments be read side by
 * side. Version 1 begins the same, and goes on as {@link RecordList} reads it.
 */
final class TextCodec {
    private static final String BLANK_DIGEST = "\0".repeat(64);

    private TextCodec() {}

    /** Writes a text's file and syncs it. A digest that is pending is filled in last, so that the disk works meanwhile. */
    static Revision save(Disk disk, Path file, long generation, Text text) throws IOException {
        boolean pending = text.isDigestPending();
        String digest = pending ? BLANK_DIGEST : text.digest();
        Revision[] written = new Revision[1];
        long[] following = new long[1];
        disk.write(
                file,
                true,
                bytes -> written[0] =
                        Envelope.TEXT.write(bytes, generation, content -> following[0] = write(content, text, digest)));
        return pending
                ? Envelope.fillIn(
                        disk, file, written[0], text.digest().getBytes(StandardCharsets.US_ASCII), following[0])
                : written[0];
    }

    /** Returns how many bytes follow the digest. */
    private static long write(DataOutputStream content, Text text, String digest) throws IOException {
        writeHead(content, text);
        Envelope.writeString(content, digest);
        ArrayWriter arrays = new ArrayWriter(content);
        int letters = text.vocabulary().size();
        arrays.write(IntStream.range(0, letters).mapToLong(text::count).toArray(), letters);
        text.records().write(arrays);
        int segments = text.segments().size();
        int[] firstRecords = new int[segments];
        long[] starts = new long[segments];
        for (int i = 0; i < segments; i++) {
            Segment segment = text.segments().get(i);
            firstRecords[i] = segment.records().first();
            starts[i] = arrays.written();
            segment.write(arrays);
        }
        arrays.write(firstRecords, segments);
        arrays.write(starts, segments);
        arrays.write(segments);
        return arrays.written();
    }

    private static void writeHead(DataOutputStream content, Text text) throws IOException {
        Provenance provenance = text.provenance();
        Envelope.writeString(content, provenance.format().name());
        Envelope.writeString(content, provenance.alphabet().name());
        content.writeBoolean(provenance.ignoreCase());
        content.writeInt(provenance.warnings().size());
        for (String warning : provenance.warnings()) {
            Envelope.writeString(content, warning);
        }
        content.writeInt(text.vocabulary().size());
        for (int code = 0; code < text.vocabulary().size(); code++) {
            Envelope.writeString(content, text.vocabulary().spelling(code));
        }
    }

    static Text read(FileContent content, Allowance memory) throws IOException {
        return read(content, memory, Segment.USUAL_LENGTH);
    }

    /** @param segmentLength for version 1, which does not say where its segments end */
    static Text read(FileContent content, Allowance memory, int segmentLength) throws IOException {
        Format format = Format.valueOf(Envelope.readString(content));
        Alphabet alphabet = Alphabet.valueOf(Envelope.readString(content));
        boolean ignoreCase = content.readBoolean();
        List<String> warnings = new ArrayList<>();
        for (int left = content.readInt(); left > 0; left--) {
            warnings.add(Envelope.readString(content));
        }
        Provenance provenance = new Provenance(format, alphabet, ignoreCase, warnings);
        Vocabulary vocabulary =
                alphabet == Alphabet.TOKENS ? readTokens(content, memory) : readLetters(content, memory);
        return content.version() == 1
                ? new RecordList(content, vocabulary).read(provenance, segmentLength, memory)
                : readArrays(content, provenance, vocabulary, memory);
    }

    private static Vocabulary readLetters(FileContent content, Allowance memory) throws IOException {
        int[] letters = memory.ints(content.readInt());
        for (int code = 0; code < letters.length; code++) {
            letters[code] = Envelope.readString(content).codePointAt(0);
        }
        return new Vocabulary.CodePoints(letters);
    }

    private static Vocabulary readTokens(FileContent content, Allowance memory) throws IOException {
        int count = content.readInt();
        FileContent ahead = content.at(content.position());
        long bytes = 0;
        for (int code = 0; code < count; code++) {
            bytes += Envelope.skipString(ahead);
        }
        StringPool tokens = new StringPool(count, bytes, true, memory);
        for (int code = 0; code < count; code++) {
            tokens.intern(Envelope.readString(content), memory);
        }
        return new Vocabulary.Tokens(tokens, memory);
    }

    private static Text readArrays(FileContent content, Provenance provenance, Vocabulary vocabulary, Allowance memory)
            throws IOException {
        String digest = Envelope.readString(content);
        long origin = content.position();
        ArrayReader arrays = content.arraysAt(origin);
        long[] counts = arrays.fill(memory.longs(vocabulary.size()), vocabulary.size());
        Records records = Records.read(arrays, memory);

        long tableEnd = content.end() - Integer.BYTES;
        int segments = content.arraysAt(tableEnd).number();
        long tableStart = tableEnd - (long) segments * (Integer.BYTES + Long.BYTES);
        ArrayReader table = content.arraysAt(tableStart);
        int[] firstRecords = table.fill(new int[segments + 1], segments);
        firstRecords[segments] = records.count();
        long[] starts = table.fill(new long[segments], segments);
        memory.require(tableStart - origin - starts[0]);
        List<SegmentRecords> parts = IntStream.range(0, segments)
                .mapToObj(i -> new SegmentRecords(records, firstRecords[i], firstRecords[i + 1]))
                .toList();
        return new TextLoader(provenance, vocabulary, records, parts, memory)
                .restore(
                        counts,
                        digest,
                        i -> Segment.read(
                                content.arraysAt(origin + starts[i]), parts.get(i), vocabulary.size(), memory));
    }
}
