package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextLoader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Version 1 of a text's content. It holds no search structures: they are rebuilt, and so are free to change. */
final class TextCodec {
    /** A multiple of eight, so that only a record's last block ends inside a byte. */
    private static final int BLOCK_SYMBOLS = 1 << 16;

    private TextCodec() {}

    static void write(DataOutputStream content, Text text) throws IOException {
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
        Records records = text.records();
        content.writeInt(records.count());
        ByteBuffer block = ByteBuffer.allocate(
                BLOCK_SYMBOLS * Symbols.widthFor(text.vocabulary().size()));
        for (int record = 0; record < records.count(); record++) {
            Envelope.writeString(content, records.name(record));
            Envelope.writeString(content, records.description(record));
            content.writeInt(records.length(record));
            Segment segment = text.segmentAt(records.offset(record));
            int start = (int) (records.offset(record) - segment.offset());
            int end = start + records.length(record);
            for (int from = start; from < end; from += BLOCK_SYMBOLS) {
                segment.symbols().copyTo(block.clear(), from, Math.min(end, from + BLOCK_SYMBOLS));
                writeCodes(
                        content,
                        block.array(),
                        block.position(),
                        text.vocabulary().size());
            }
        }
    }

    private static void writeCodes(DataOutputStream content, byte[] block, int size, int distinct) throws IOException {
        if (Symbols.widthFor(distinct) == 1) {
            BitPacking packing = new BitPacking(distinct);
            packing.pack(block, size);
            content.write(block, 0, packing.bytesFor(size));
        } else {
            content.write(block, 0, size);
        }
    }

    static Text read(FileContent content, Allowance memory) throws IOException {
        return read(content, memory, Segment.USUAL_LENGTH);
    }

    /** Goes over the strings to size them, again to read them, and then reads the segments' symbols side by side. */
    static Text read(FileContent content, Allowance memory, int segmentLength) throws IOException {
        Format format = Format.valueOf(Envelope.readString(content));
        Alphabet alphabet = Alphabet.valueOf(Envelope.readString(content));
        boolean ignoreCase = content.readBoolean();
        List<String> warnings = new ArrayList<>();
        for (int left = content.readInt(); left > 0; left--) {
            warnings.add(Envelope.readString(content));
        }
        TextLoader text = new TextLoader(
                new Provenance(format, alphabet, ignoreCase, warnings), sizes(content.at(content.position())), memory);
        int distinct = content.readInt();
        for (int code = 0; code < distinct; code++) {
            text.addSymbol(Envelope.readString(content));
        }
        int records = content.readInt();
        FileContent firstRecord = content.at(content.position());
        for (int left = records; left > 0; left--) {
            text.addRecord(Envelope.readString(content), Envelope.readString(content), skipCodes(content, distinct));
        }
        return text.build(segments -> new StoredCodes(firstRecord, segments, distinct), segmentLength);
    }

    private static TextLoader.Sizes sizes(FileContent content) throws IOException {
        int distinct = content.readInt();
        long spellingBytes = 0;
        for (int code = 0; code < distinct; code++) {
            spellingBytes += skipString(content);
        }
        int records = content.readInt();
        long nameBytes = 0;
        long descriptionBytes = 0;
        for (int record = 0; record < records; record++) {
            nameBytes += skipString(content);
            descriptionBytes += skipString(content);
            skipCodes(content, distinct);
        }
        return new TextLoader.Sizes(distinct, spellingBytes, records, nameBytes, descriptionBytes);
    }

    private static int skipString(FileContent content) throws IOException {
        int bytes = content.readInt();
        content.skipNBytes(bytes);
        return bytes;
    }

    /** Returns the record's length. */
    private static int skipCodes(FileContent content, int distinct) throws IOException {
        int length = content.readInt();
        int width = Symbols.widthFor(distinct);
        content.skipNBytes(width == 1 ? new BitPacking(distinct).bytesFor(length) : (long) width * length);
        return length;
    }

    private static final class StoredCodes implements TextLoader.Source {
        private final FileContent file;
        private final int distinct;

        /** Where each segment begins in the file, by its first record. */
        private final Map<Integer, Long> positions = new HashMap<>();

        StoredCodes(FileContent firstRecord, List<SegmentRecords> segments, int distinct) {
            file = firstRecord;
            this.distinct = distinct;
            int record = 0;
            try {
                for (SegmentRecords segment : segments) {
                    for (; record < segment.first(); record++) {
                        skipString(file);
                        skipString(file);
                        skipCodes(file, distinct);
                    }
                    positions.put(record, file.position());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void fill(SegmentRecords records, Symbols codes) {
            FileContent content = file.at(Objects.requireNonNull(positions.get(records.first())));
            ByteBuffer block = ByteBuffer.allocate(BLOCK_SYMBOLS * codes.width());
            try {
                for (int record = 0; record < records.count(); record++) {
                    skipString(content);
                    skipString(content);
                    int end = records.start(record) + content.readInt();
                    for (int from = records.start(record); from < end; from += BLOCK_SYMBOLS) {
                        int count = Math.min(BLOCK_SYMBOLS, end - from);
                        readCodes(content, block.array(), count);
                        codes.copyFrom(block.clear(), from, from + count);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void readCodes(FileContent content, byte[] block, int count) throws IOException {
            int width = Symbols.widthFor(distinct);
            if (width == 1) {
                BitPacking packing = new BitPacking(distinct);
                content.readFully(block, 0, packing.bytesFor(count));
                packing.unpack(block, count);
            } else {
                content.readFully(block, 0, count * width);
            }
        }
    }
}
