package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.StringPool;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import dev.jumble.text.build.TextLoader;
import java.io.IOException;
import java.util.List;

/** Reads the records of a text in format version 1, where each has its name, its description and its codes. */
final class RecordList {
    private final FileContent file;
    private final Vocabulary vocabulary;
    private final int width;
    private final BitPacking packing;
    private final int count;
    private final long first;

    /** From a file that has been read up to the list. */
    RecordList(FileContent file, Vocabulary vocabulary) throws IOException {
        this.file = file;
        this.vocabulary = vocabulary;
        width = Symbols.widthFor(vocabulary.size());
        packing = new BitPacking(Math.min(vocabulary.size(), 1 << Byte.SIZE));
        count = file.readInt();
        first = file.position();
    }

    Text read(Provenance provenance, int segmentLength, Allowance memory) throws IOException {
        Records records = readTitles(memory);
        List<SegmentRecords> parts = SegmentRecords.divide(records, segmentLength);
        long[] starts = startsOf(parts);
        return new TextLoader(provenance, vocabulary, records, parts, memory)
                .rebuild((segment, into) ->
                        readCodes(file.at(starts[segment]), parts.get(segment).count(), into));
    }

    /** Goes over the strings to size them, and again to read them. */
    private Records readTitles(Allowance memory) throws IOException {
        FileContent content = file.at(first);
        long nameBytes = 0;
        long descriptionBytes = 0;
        for (int record = 0; record < count; record++) {
            nameBytes += Envelope.skipString(content);
            descriptionBytes += Envelope.skipString(content);
            skipCodes(content);
        }
        StringPool names = new StringPool(count, nameBytes, true, memory);
        StringPool descriptions = new StringPool(count, descriptionBytes, false, memory);
        long[] offsets = memory.longs(count + 1);
        content = file.at(first);
        for (int record = 0; record < count; record++) {
            names.intern(Envelope.readString(content), memory);
            descriptions.add(Envelope.readString(content), memory);
            offsets[record + 1] = offsets[record] + skipCodes(content);
        }
        return new Records(names, descriptions, offsets);
    }

    private long[] startsOf(List<SegmentRecords> parts) throws IOException {
        FileContent content = file.at(first);
        long[] starts = new long[parts.size()];
        for (int segment = 0, record = 0; segment < starts.length; segment++) {
            for (; record < parts.get(segment).first(); record++) {
                skipTitle(content);
                skipCodes(content);
            }
            starts[segment] = content.position();
        }
        return starts;
    }

    private void readCodes(FileContent content, int records, TextLoader.Blocks into) throws IOException {
        byte[] block = new byte[TextLoader.BLOCK * width];
        for (int record = 0; record < records; record++) {
            skipTitle(content);
            for (int left = content.readInt(); left > 0; left -= TextLoader.BLOCK) {
                int codes = Math.min(TextLoader.BLOCK, left);
                content.readFully(block, 0, (int) bytesFor(codes));
                if (width == 1) {
                    packing.unpack(block, codes);
                }
                into.take(block, codes);
            }
        }
    }

    private static void skipTitle(FileContent content) throws IOException {
        Envelope.skipString(content);
        Envelope.skipString(content);
    }

    /** Returns the record's length. */
    private int skipCodes(FileContent content) throws IOException {
        int length = content.readInt();
        content.skipNBytes(bytesFor(length));
        return length;
    }

    private long bytesFor(int codes) {
        return width == 1 ? packing.bytesFor(codes) : (long) width * codes;
    }
}
