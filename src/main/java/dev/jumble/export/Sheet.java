package dev.jumble.export;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** UTF-8 on its way to a client. A long stretch of it can wait here unwritten, so that memory stays constant. */
public final class Sheet {

    /** About the most bytes in a piece. */
    public static final int PIECE = 1 << 16;

    /** A piece and the row that fills it. */
    public static final int USUAL_ROOM = PIECE + PIECE / 8;

    private final Deque<Iterator<byte[]>> waiting = new ArrayDeque<>();
    private long held;
    private byte[] tail = new byte[256];
    private int size;

    /** The array, with room for so many more bytes after the {@link #end}. */
    byte[] reserve(int more) {
        if (more > tail.length - size) {
            grow(size + more);
        }
        return tail;
    }

    int end() {
        return size;
    }

    /** Keeps what was written into the array up to a place. */
    void endAt(int place) {
        size = place;
    }

    private void grow(int least) {
        tail = Arrays.copyOf(tail, least <= USUAL_ROOM ? Math.min(USUAL_ROOM, 4 * least) : least + least / 4);
    }

    /** For a character of ASCII. */
    public Sheet append(char ascii) {
        reserve(1);
        tail[size++] = (byte) ascii;
        return this;
    }

    public Sheet append(String text) {
        return append(text.getBytes(StandardCharsets.UTF_8));
    }

    private Sheet append(byte[] bytes) {
        return append(bytes, bytes.length);
    }

    private Sheet append(byte[] bytes, int length) {
        reserve(length);
        System.arraycopy(bytes, 0, tail, size, length);
        size += length;
        return this;
    }

    Sheet append(Literal text) {
        size = text.put(reserve(text.room()), size);
        return this;
    }

    /** For a number from 0 to below 10^16. */
    Sheet append(long number) {
        size = Numerals.whole(number, reserve(Numerals.ROOM), size);
        return this;
    }

    /** A record's name, a start and an end, as every format has them. */
    Sheet append(Literal before, long start, Literal between, long end) {
        byte[] out = reserve(before.room() + between.room() + Numerals.ROOM);
        size = Numerals.whole(end, out, between.put(out, Numerals.whole(start, out, before.put(out, size))));
        return this;
    }

    /** Takes over all of a sheet on which nothing waits. */
    public void takeFrom(Sheet other) {
        append(other.tail, other.size);
        other.clear();
    }

    /** Adds text that is made only when it is about to be sent. */
    void later(Iterator<byte[]> pieces) {
        queueTail();
        waiting.add(pieces);
    }

    private void queueTail() {
        if (size > 0) {
            held += size;
            waiting.add(List.of(Arrays.copyOf(tail, size)).iterator());
            clear();
        }
    }

    private void clear() {
        size = 0;
        tail = tail.length > 3 * PIECE ? new byte[USUAL_ROOM] : tail;
    }

    /** How many bytes it has to send, at least. */
    public long size() {
        return held + size;
    }

    /** Whether it has enough to send. */
    public boolean isFull() {
        return size() >= PIECE;
    }

    public boolean isEmpty() {
        return waiting.isEmpty() && size == 0;
    }

    /** The next piece, which lasts only until the sheet is used again. */
    public ByteBuffer take() {
        if (!waiting.isEmpty()) {
            queueTail();
        }
        while (!waiting.isEmpty() && (size < PIECE || !waiting.getFirst().hasNext())) {
            if (waiting.getFirst().hasNext()) {
                append(waiting.getFirst().next());
            } else {
                waiting.removeFirst();
            }
        }
        held = waiting.isEmpty() ? 0 : PIECE;
        ByteBuffer piece = ByteBuffer.wrap(tail, 0, size);
        clear();
        return piece;
    }
}
