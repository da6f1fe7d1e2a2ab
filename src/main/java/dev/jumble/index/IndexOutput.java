package dev.jumble.index;

import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes numbers, and arrays after their lengths. {@link IndexInput} reads them. */
public final class IndexOutput {
    static final int BLOCK_BYTES = 1 << 16;

    /** Copies a range of an array to or from the start of a block. */
    interface Copy {
        void range(ByteBuffer block, int from, int size);
    }

    public interface Part<T> {
        void write(T part, IndexOutput out) throws IOException;
    }

    private final DataOutputStream content;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    IndexOutput(DataOutputStream content) {
        this.content = content;
    }

    public void number(long value) throws IOException {
        content.writeLong(value);
    }

    public void array(byte[] values) throws IOException {
        array(values.length, Byte.BYTES, (bytes, from, size) -> bytes.put(values, from, size));
    }

    public void array(char[] values) throws IOException {
        array(
                values.length,
                Character.BYTES,
                (bytes, from, size) -> bytes.asCharBuffer().put(values, from, size));
    }

    public void array(int[] values) throws IOException {
        array(
                values.length,
                Integer.BYTES,
                (bytes, from, size) -> bytes.asIntBuffer().put(values, from, size));
    }

    public void array(long[] values) throws IOException {
        array(
                values.length,
                Long.BYTES,
                (bytes, from, size) -> bytes.asLongBuffer().put(values, from, size));
    }

    public void array(Symbols values) throws IOException {
        array(values.length(), values.width(), (bytes, from, size) -> values.copyTo(bytes, from, from + size));
    }

    private void array(int length, int width, Copy copy) throws IOException {
        number(length);
        for (int from = 0, size; from < length; from += size) {
            size = Math.min(length - from, BLOCK_BYTES / width);
            copy.range(block.clear(), from, size);
            content.write(block.array(), 0, size * width);
        }
    }

    public <T> void list(List<T> parts, Part<T> each) throws IOException {
        number(parts.size());
        for (T part : parts) {
            each.write(part, this);
        }
    }

    /** The parts of an index, each after the length of its segment. */
    public <T> void parts(Text text, List<T> parts, Part<T> each) throws IOException {
        for (int i = 0; i < parts.size(); i++) {
            number(text.segments().get(i).length());
            each.write(parts.get(i), this);
        }
    }
}
