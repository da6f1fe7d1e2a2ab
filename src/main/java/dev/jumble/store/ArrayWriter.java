package dev.jumble.store;

import dev.jumble.text.StoredArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes numbers and arrays in little-endian order, which is how most machines hold them. */
final class ArrayWriter implements StoredArrays.Sink {
    private final OutputStream file;
    private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private long written;

    private interface Copy {
        void intoBlock(int from, int count);
    }

    ArrayWriter(OutputStream file) {
        this.file = file;
    }

    long written() {
        return written;
    }

    @Override
    public void write(int number) throws IOException {
        write(new int[] {number}, 1);
    }

    @Override
    public void write(byte[] array, int count) throws IOException {
        inBlocks(count, Byte.BYTES, (from, size) -> block.put(0, array, from, size));
    }

    @Override
    public void write(short[] array, int count) throws IOException {
        inBlocks(count, Short.BYTES, (from, size) -> block.asShortBuffer().put(0, array, from, size));
    }

    @Override
    public void write(char[] array, int count) throws IOException {
        inBlocks(count, Character.BYTES, (from, size) -> block.asCharBuffer().put(0, array, from, size));
    }

    @Override
    public void write(int[] array, int count) throws IOException {
        inBlocks(count, Integer.BYTES, (from, size) -> block.asIntBuffer().put(0, array, from, size));
    }

    @Override
    public void write(long[] array, int count) throws IOException {
        inBlocks(count, Long.BYTES, (from, size) -> block.asLongBuffer().put(0, array, from, size));
    }

    private void inBlocks(int count, int width, Copy copy) throws IOException {
        for (int from = 0; from < count; ) {
            int size = Math.min(count - from, block.capacity() / width);
            copy.intoBlock(from, size);
            file.write(block.array(), 0, size * width);
            from += size;
        }
        written += (long) count * width;
    }
}
