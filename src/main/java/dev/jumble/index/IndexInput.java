package dev.jumble.index;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads what an {@link IndexOutput} wrote, and charges each array before it is made. */
public final class IndexInput {
    public interface Item<T> {
        T read() throws IOException;
    }

    public interface Part<T> {
        T read(Segment segment) throws IOException;
    }

    private final DataInputStream content;
    private final Allowance memory;
    private final ByteBuffer block =
            ByteBuffer.allocate(IndexOutput.BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    IndexInput(DataInputStream content, Allowance memory) {
        this.content = content;
        this.memory = memory;
    }

    public Allowance memory() {
        return memory;
    }

    public long number() throws IOException {
        return content.readLong();
    }

    public int integer() throws IOException {
        return Math.toIntExact(number());
    }

    public byte[] bytes() throws IOException {
        byte[] values = memory.bytes(integer());
        fill(values.length, Byte.BYTES, (bytes, from, size) -> bytes.get(values, from, size));
        return values;
    }

    public char[] chars() throws IOException {
        char[] values = memory.chars(integer());
        fill(
                values.length,
                Character.BYTES,
                (bytes, from, size) -> bytes.asCharBuffer().get(values, from, size));
        return values;
    }

    public int[] ints() throws IOException {
        int[] values = memory.ints(integer());
        fill(
                values.length,
                Integer.BYTES,
                (bytes, from, size) -> bytes.asIntBuffer().get(values, from, size));
        return values;
    }

    public long[] longs() throws IOException {
        long[] values = memory.longs(integer());
        fill(
                values.length,
                Long.BYTES,
                (bytes, from, size) -> bytes.asLongBuffer().get(values, from, size));
        return values;
    }

    public Symbols symbols(int bound) throws IOException {
        Symbols values = new Symbols(integer(), bound, memory);
        fill(values.length(), values.width(), (bytes, from, size) -> values.copyFrom(bytes, from, from + size));
        return values;
    }

    private void fill(int length, int width, IndexOutput.Copy copy) throws IOException {
        for (int from = 0, size; from < length; from += size) {
            size = Math.min(length - from, IndexOutput.BLOCK_BYTES / width);
            content.readFully(block.array(), 0, size * width);
            copy.range(block.clear(), from, size);
        }
    }

    public <T> List<T> list(Item<T> each) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            items.add(each.read());
        }
        return items;
    }

    public <T> List<T> parts(Text text, Part<T> each) throws IOException {
        List<T> parts = new ArrayList<>();
        for (Segment segment : text.segments()) {
            if (number() != segment.length()) {
                throw new IOException("The index was built over other segments");
            }
            parts.add(each.read(segment));
        }
        return parts;
    }
}
