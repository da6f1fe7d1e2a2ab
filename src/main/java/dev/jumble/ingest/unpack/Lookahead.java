package dev.jumble.ingest.unpack;

import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A stream that can be read ahead without being consumed. What lies between the two places is held, and charged. */
public final class Lookahead extends BlockStream {
    /** As much of a file's start as tells its kind and its charset. */
    public static final int HEAD_BYTES = 4096;

    private static final int PAGE = 1 << 15;

    /** With its entry in the map. */
    private static final int PAGE_HEAP = PAGE + 96;

    private final InputStream source;
    private final Allowance memory;
    private final Map<Long, byte[]> pages = new HashMap<>();
    private long consumed;
    private long held;
    private boolean ended;

    public Lookahead(InputStream source, Allowance memory) {
        this.source = source;
        this.memory = memory;
    }

    /** A second reader of the bytes still to come. It is valid until this stream is next read. */
    public InputStream ahead() {
        return new BlockStream() {
            private long position = consumed;

            @Override
            protected int readBlock(byte[] into, int from, int length) throws IOException {
                if (position == held && !holdMore()) {
                    return -1;
                }
                int size = copy(position, into, from, length);
                position += size;
                return size;
            }
        };
    }

    /** The next bytes; fewer than asked only at the end. */
    public byte[] head(int length) throws IOException {
        return ahead().readNBytes(length);
    }

    @Override
    protected int readBlock(byte[] into, int from, int length) throws IOException {
        if (consumed == held) {
            return ended ? -1 : source.read(into, from, length);
        }
        int size = copy(consumed, into, from, length);
        consumed += size;
        if (consumed % PAGE == 0 || consumed == held) {
            pages.remove((consumed - 1) / PAGE);
            memory.release(PAGE_HEAP);
        }
        if (consumed == held) {
            consumed = 0;
            held = 0;
        }
        return size;
    }

    private boolean holdMore() throws IOException {
        if (ended) {
            return false;
        }
        int used = (int) (held % PAGE);
        byte[] page = pages.computeIfAbsent(held / PAGE, number -> {
            memory.charge(PAGE_HEAP);
            return new byte[PAGE];
        });
        int size = source.read(page, used, PAGE - used);
        ended = size < 0;
        held += Math.max(0, size);
        return !ended;
    }

    private int copy(long position, byte[] into, int from, int length) {
        int offset = (int) (position % PAGE);
        int size = (int) Math.min(Math.min(length, PAGE - offset), held - position);
        System.arraycopy(Objects.requireNonNull(pages.get(position / PAGE)), offset, into, from, size);
        return size;
    }
}
