package dev.jumble.store;

import dev.jumble.text.StoredArrays;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads what an {@link ArrayWriter} wrote, from some position of a file on. Several threads can each have their own. */
final class ArrayReader implements StoredArrays.Source {
    private final FileChannel file;
    private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private long position;

    private interface Copy {
        void outOfBlock(int to, int count);
    }

    ArrayReader(FileChannel file, long position) {
        this.file = file;
        this.position = position;
    }

    @Override
    public int number() throws IOException {
        return fill(new int[1], 1)[0];
    }

    @Override
    public byte[] fill(byte[] array, int count) throws IOException {
        inBlocks(count, Byte.BYTES, (to, size) -> block.get(array, to, size));
        return array;
    }

    @Override
    public short[] fill(short[] array, int count) throws IOException {
        inBlocks(count, Short.BYTES, (to, size) -> block.asShortBuffer().get(array, to, size));
        return array;
    }

    @Override
    public char[] fill(char[] array, int count) throws IOException {
        inBlocks(count, Character.BYTES, (to, size) -> block.asCharBuffer().get(array, to, size));
        return array;
    }

    @Override
    public int[] fill(int[] array, int count) throws IOException {
        inBlocks(count, Integer.BYTES, (to, size) -> block.asIntBuffer().get(array, to, size));
        return array;
    }

    @Override
    public long[] fill(long[] array, int count) throws IOException {
        inBlocks(count, Long.BYTES, (to, size) -> block.asLongBuffer().get(array, to, size));
        return array;
    }

    private void inBlocks(int count, int width, Copy copy) throws IOException {
        for (int to = 0; to < count; ) {
            int size = Math.min(count - to, block.capacity() / width);
            block.clear().limit(size * width);
            while (block.hasRemaining()) {
                if (file.read(block, position + block.position()) < 0) {
                    throw new EOFException();
                }
            }
            position += block.flip().limit();
            copy.outOfBlock(to, size);
            to += size;
        }
    }
}
