package dev.jumble.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.unpack.Damaged;
import dev.jumble.ingest.unpack.SizeLimit;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Alphabet;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads UCSC's 2bit, of either byte order and with 32-bit or 64-bit offsets. Masked stretches come in lower case. */
final class TwoBitParser {
    private static final int SIGNATURE = 0x1A412743;
    private static final int PACKED_BYTES = 1 << 14;
    private static final int ENTRY_BYTES = 96;
    private static final byte[] BASES = "TCAG".getBytes(UTF_8);

    private record Entry(String name, long offset) {}

    private final Draft draft;
    private final InputStream source;
    private final SizeLimit limit;
    private final ByteBuffer packed = ByteBuffer.allocate(PACKED_BYTES);
    private final byte[] letters = new byte[4 * PACKED_BYTES];
    private long position;

    private TwoBitParser(Draft draft, SizeLimit limit) {
        this.draft = draft;
        source = draft.lines().rest();
        this.limit = limit;
    }

    static boolean begins(byte[] head) {
        int first = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
        return first == SIGNATURE || first == Integer.reverseBytes(SIGNATURE);
    }

    static void parse(Draft draft, SizeLimit limit, Allowance memory) throws IOException {
        TwoBitParser parser = new TwoBitParser(draft, limit);
        draft.symbols().declare(Alphabet.DNA);
        try (Scratch index = new Scratch(memory)) {
            for (Entry entry : parser.readIndex(index)) {
                try (Scratch stretches = new Scratch(memory)) {
                    parser.readRecord(entry, stretches);
                }
            }
        } catch (EOFException e) {
            throw Damaged.file("2bit");
        }
        if (parser.source.transferTo(OutputStream.nullOutputStream()) > 0) {
            draft.warnings()
                    .add("More follows the last record of the 2bit file, and was not read. If files were joined,"
                            + " pack them in a zip or tar instead, and use member=*.2bit.");
        }
    }

    private List<Entry> readIndex(Allowance memory) throws IOException {
        packed.order(number() == SIGNATURE ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long version = number();
        long count = number();
        number();
        if (version > 1) {
            throw Unreadable.file("The 2bit file is damaged, or of an unknown version. Convert it with twoBitToFa.");
        }
        List<Entry> entries = new ArrayList<>();
        while (entries.size() < count) {
            int length = read(1).get(0) & 0xFF;
            memory.charge(ENTRY_BYTES + 2L * length);
            String name = new String(read(length).array(), 0, length, UTF_8);
            entries.add(new Entry(name, version == 0 ? number() : read(8).getLong(0)));
        }
        return entries;
    }

    private void readRecord(Entry entry, Allowance memory) throws IOException {
        if (entry.offset() < position) {
            throw Unreadable.file(
                    "The 2bit file is damaged, or its records are out of order. Convert it with twoBitToFa.");
        }
        while (position < entry.offset()) {
            read((int) Math.min(PACKED_BYTES, entry.offset() - position));
        }
        long length = number();
        Stretches unknown = readStretches(length, memory);
        Stretches masked = readStretches(length, memory);
        number();
        draft.startNamed(draft.records() + 1L, entry.name(), "");
        for (long start = 0; start < length; start += letters.length) {
            int size = (int) Math.min(letters.length, length - start);
            byte[] bytes = read((size + 3) / 4).array();
            limit.count(size - (size + 3) / 4);
            for (int at = 0; at < size; at++) {
                letters[at] = BASES[(bytes[at >> 2] >> (6 - 2 * (at & 3))) & 3];
            }
            unknown.mark(letters, start, size, 0, 'N');
            masked.mark(letters, start, size, 0xFF, 'a' - 'A');
            draft.symbols().accept(letters, 0, size);
        }
    }

    /** The array grows as numbers come, since a damaged count must not take memory. */
    private Stretches readStretches(long length, Allowance memory) throws IOException {
        long count = number();
        if (count > Math.min(length, Draft.LONGEST_HELD) || length > Integer.MAX_VALUE) {
            throw Damaged.file("2bit");
        }
        long[] bounds = {};
        for (int i = 0; i < count; i++) {
            if (i == bounds.length) {
                long[] more = memory.longs((int) Math.min(count, 2L * i + 1024));
                System.arraycopy(bounds, 0, more, 0, i);
                memory.release(8L * i);
                bounds = more;
            }
            bounds[i] = number();
        }
        for (int i = 0; i < count; i++) {
            long end = bounds[i] + number();
            if (end > length) {
                throw Damaged.file("2bit");
            }
            bounds[i] = (bounds[i] << Integer.SIZE) | end;
        }
        Arrays.sort(bounds);
        return new Stretches(bounds);
    }

    private long number() throws IOException {
        return Integer.toUnsignedLong(read(4).getInt(0));
    }

    private ByteBuffer read(int size) throws IOException {
        if (source.readNBytes(packed.array(), 0, size) < size) {
            throw new EOFException();
        }
        position += size;
        return packed;
    }

    /** Stretches of a record in the order of their starts, each with its start in the high half and its end in the low. */
    private static final class Stretches {
        private final long[] bounds;
        private int next;
        private long marked;

        Stretches(long[] bounds) {
            this.bounds = bounds;
        }

        /** Keeps some bits and sets others of each letter in a stretch. Calls come in the order of the record. */
        void mark(byte[] letters, long start, int size, int kept, int set) {
            for (; next < bounds.length && bounds[next] >> Integer.SIZE < start + size; next++) {
                long end = (int) bounds[next];
                marked = Math.max(marked, bounds[next] >> Integer.SIZE);
                for (; marked < Math.min(end, start + size); marked++) {
                    int at = (int) (marked - start);
                    letters[at] = (byte) ((letters[at] & kept) | set);
                }
                if (end > start + size) {
                    return;
                }
            }
        }
    }
}
