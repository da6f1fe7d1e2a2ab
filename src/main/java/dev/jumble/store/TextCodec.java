package dev.jumble.store;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.TextBuilder;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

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

    static Text read(DataInputStream content, Allowance memory) throws IOException {
        Format format = Format.valueOf(Envelope.readString(content));
        Alphabet alphabet = Alphabet.valueOf(Envelope.readString(content));
        boolean ignoreCase = content.readBoolean();
        List<String> warnings = new ArrayList<>();
        for (int left = content.readInt(); left > 0; left--) {
            warnings.add(Envelope.readString(content));
        }
        TextBuilder text = new TextBuilder(memory);
        try (Scratch scratch = new Scratch(memory)) {
            int[] values = scratch.ints(content.readInt());
            for (int code = 0; code < values.length; code++) {
                String spelling = Envelope.readString(content);
                values[code] = alphabet == Alphabet.TOKENS ? text.valueOf(spelling) : spelling.codePointAt(0);
            }
            byte[] block = new byte[BLOCK_SYMBOLS * Symbols.widthFor(values.length)];
            for (int records = content.readInt(); records > 0; records--) {
                text.startRecord(Envelope.readString(content), Envelope.readString(content));
                for (int left = content.readInt(); left > 0; left -= BLOCK_SYMBOLS) {
                    readCodes(content, block, Math.min(left, BLOCK_SYMBOLS), values, text);
                }
            }
        }
        return text.build(new Provenance(format, alphabet, ignoreCase, warnings));
    }

    /** The values ascend, so the last one tells whether all fit a byte. */
    private static void readCodes(DataInputStream content, byte[] block, int count, int[] values, TextBuilder text)
            throws IOException {
        int width = Symbols.widthFor(values.length);
        if (width == 1) {
            BitPacking packing = new BitPacking(values.length);
            content.readFully(block, 0, packing.bytesFor(count));
            packing.unpack(block, count);
        } else {
            content.readFully(block, 0, count * width);
        }
        if (values[values.length - 1] <= 0xFF) {
            for (int i = 0; i < count; i++) {
                block[i] = (byte) values[block[i] & 0xFF];
            }
            text.append(block, 0, count);
            return;
        }
        ByteBuffer codes = ByteBuffer.wrap(block);
        for (int i = 0; i < count; i++) {
            text.append(values[width == 1 ? codes.get() & 0xFF : width == 2 ? codes.getChar() : codes.getInt()]);
        }
    }
}
