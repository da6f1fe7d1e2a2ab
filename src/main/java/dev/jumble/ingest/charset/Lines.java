package dev.jumble.ingest.charset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.ingest.Unreadable;
import dev.jumble.ingest.unpack.BlockStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Reads UTF-8 line by line, whatever the line ends, and never holds a whole line. */
public final class Lines {
    public static final int END_OF_FILE = -1;
    public static final int END_OF_LINE = '\n';

    /** Takes a part of a line, of whole characters. It may change the bytes. */
    public interface Pieces {
        void accept(byte[] bytes, int from, int to);
    }

    /** Takes all of an array's first so many bytes, or none. It must decline a control character, which may be a line's end. */
    public interface Taker {
        boolean take(byte[] bytes, int size);
    }

    /** A line of fewer bytes is handed over in one piece, however the bytes arrive. */
    private static final int WHOLE_LINE = 1024;

    private final InputStream source;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] joined = new byte[1 << 13];
    private int at;
    private int limit;
    private long number = 1;
    private boolean afterCr;
    private boolean ended;

    public Lines(InputStream source) {
        this.source = source;
    }

    /** Whether a line that begins with this byte is a comment. */
    public static boolean isComment(int firstByte) {
        return firstByte == ';' || firstByte == '#';
    }

    /** The number of the line being read, from 1. */
    public long number() {
        return number;
    }

    /** The next byte, which stays unread, or END_OF_LINE, or END_OF_FILE. */
    public int peek() throws IOException {
        if (afterCr) {
            afterCr = false;
            if (has(1) && buffer[at] == '\n') {
                at++;
            }
        }
        return !has(1) ? END_OF_FILE : buffer[at] == '\r' ? END_OF_LINE : buffer[at] & 0xFF;
    }

    /** Like {@link #peek}, after any indentation, and any byte-order mark that joining two files has left. */
    public int peekPastBlanks() throws IOException {
        while (true) {
            int next = peek();
            if (next == ' ' || next == '\t') {
                at++;
            } else if (next == 0xC2 && isNoBreakSpace(0)) {
                at += 2;
            } else if (next == 0xEF && isAhead(1, 0xBB) && isAhead(2, 0xBF)) {
                at += 3;
            } else {
                return next;
            }
        }
    }

    /** Like {@link #peekPastBlanks}, after any blank lines too. */
    public int peekPastBlankLines() throws IOException {
        while (peekPastBlanks() == END_OF_LINE) {
            skip();
        }
        return peek();
    }

    /** Whether the rest of the line starts with this ASCII word. A no-break space, as web pages give, counts as a space. */
    public boolean startsWith(String word) throws IOException {
        if (peek() == END_OF_FILE) {
            return false;
        }
        for (int i = 0, ahead = 0; i < word.length(); i++, ahead++) {
            if (word.charAt(i) == ' ' && isNoBreakSpace(ahead)) {
                ahead++;
            } else if (!isAhead(ahead, word.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean isNoBreakSpace(int ahead) throws IOException {
        return isAhead(ahead, 0xC2) && isAhead(ahead + 1, 0xA0);
    }

    private boolean isAhead(int ahead, int expected) throws IOException {
        return has(ahead + 1) && buffer[at + ahead] == (byte) expected;
    }

    /** Hands over the rest of the line, and moves on to the next. */
    public void read(Pieces pieces) throws IOException {
        while (peek() != END_OF_FILE) {
            int stop = lineEnd();
            boolean ends = stop < limit;
            if (!ends && limit - at < WHOLE_LINE && has(limit - at + 1)) {
                continue;
            }
            if (!ends) {
                stop = wholeCharactersEnd();
            }
            if (stop > at) {
                pieces.accept(buffer, at, stop);
                at = stop;
            } else if (!ends && !has(limit - at + 1)) {
                throw new IllegalStateException("Decoded text ends inside a character");
            }
            if (ends) {
                afterCr = buffer[at++] == '\r';
                number++;
                return;
            }
        }
    }

    /**
     * Offers the next lines of just so many bytes, several at a time and without their ends, for as long as they are at hand and
     * taken. It begins with one, so that little is joined in vain.
     */
    public void offerWrapped(int width, Taker taker) throws IOException {
        peek();
        for (int room = width; width <= joined.length; room = Math.min(joined.length, 4 * room)) {
            int next = at;
            int size = 0;
            for (; size <= room - width && limit - next > width + 1; size += width) {
                int last = buffer[next + width] == '\r' ? next + width + 1 : next + width;
                if (buffer[last] != '\n') {
                    break;
                }
                System.arraycopy(buffer, next, joined, size, width);
                next = last + 1;
            }
            if (size == 0 || !taker.take(joined, size)) {
                return;
            }
            at = next;
            number += size / width;
        }
    }

    /** Reads the rest of the line, and returns its first {@code maxBytes} bytes. */
    public String readUpTo(int maxBytes) throws IOException {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        read((bytes, from, to) -> kept.write(bytes, from, Math.min(to - from, maxBytes - kept.size())));
        return kept.toString(UTF_8);
    }

    /** Like {@link #readUpTo}, with spaces for the no-break spaces that keep the columns of a web page. */
    public String readSpaced(int maxBytes) throws IOException {
        return readUpTo(maxBytes).replace('\u00A0', ' ');
    }

    /** Reads no more than the line's next {@code maxBytes} bytes, and never its end. */
    public byte[] readStart(int maxBytes) throws IOException {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        while (kept.size() < maxBytes && peek() != END_OF_FILE && peek() != END_OF_LINE) {
            kept.write(buffer[at++]);
        }
        return kept.toByteArray();
    }

    /** Reads up to the next blank or the line's end, and returns the first {@code maxBytes} bytes. */
    public String readWord(int maxBytes) throws IOException {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        for (int next = peek(); next > ' ' && !isNoBreakSpace(0); next = peek()) {
            kept.write(buffer, at++, kept.size() < maxBytes ? 1 : 0);
        }
        return kept.toString(UTF_8);
    }

    /** All that is unread, for a parser that splits it itself and says by {@link #renumber} where it is. */
    public InputStream rest() {
        return new BlockStream() {
            @Override
            protected int readBlock(byte[] into, int from, int length) throws IOException {
                if (!has(1)) {
                    return -1;
                }
                int size = Math.min(length, limit - at);
                System.arraycopy(buffer, at, into, from, size);
                at += size;
                return size;
            }
        };
    }

    public void renumber(long line) {
        number = line;
    }

    public void skip() throws IOException {
        read((bytes, from, to) -> {});
    }

    private int lineEnd() {
        int stop = Bytes.firstControl(buffer, at, limit);
        while (stop < limit && buffer[stop] != '\n' && buffer[stop] != '\r') {
            if (buffer[stop] == 0) {
                throw Unreadable.line(
                        number,
                        "there is a zero byte, so the file is binary or damaged. If it is UTF-16, add charset=UTF-16LE.");
            }
            stop = Bytes.firstControl(buffer, stop + 1, limit);
        }
        return stop;
    }

    private int wholeCharactersEnd() {
        int lead = limit - 1;
        while (lead > at && (buffer[lead] & 0xC0) == 0x80) {
            lead--;
        }
        int size = Math.max(1, Integer.numberOfLeadingZeros(~(buffer[lead] << 24)));
        return lead + size <= limit ? limit : lead;
    }

    private boolean has(int count) throws IOException {
        while (limit - at < count && !ended) {
            System.arraycopy(buffer, at, buffer, 0, limit - at);
            limit -= at;
            at = 0;
            try {
                int size = source.read(buffer, limit, buffer.length - limit);
                ended = size < 0;
                limit += Math.max(0, size);
            } catch (Transcoder.Undecodable e) {
                throw Unreadable.line(number, Objects.requireNonNull(e.getMessage()));
            }
        }
        return limit - at >= count;
    }
}
