package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Planes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A queue of non-negative ints in small {@link Page pages}, with a count of every value.
 *
 * <p>When the memory runs out it lets its pages go, but counts on for a while, so that the refusal can say what the whole needs.
 */
final class SymbolQueue {
    /** Below half of the collector's smallest region even at four bytes a value, so that no page is humongous. */
    private static final int PAGE = 1 << 16;
    /** It counts on until it has taken this many times the pages that it had room for. */
    private static final int OVERRUN = 4;
    /** The counts of pairs are ints, which so many pages cannot overflow. */
    private static final int PAGES_PER_FLUSH = 1 << 14;

    private final Allowance memory;
    private final Deque<Page> pages = new ArrayDeque<>();
    private final SequencePacker packer = new SequencePacker();
    private boolean ofSequences;
    private boolean packs;

    /** The values of the open page: in the bytes, until one needs the ints. */
    private byte[] narrow = {};

    private int[] wide = {};
    private int filled;
    private int tallied;
    private int drained;

    private long[] counts;
    /** What full pages of bytes have yet to add to the counts, by pairs of neighbours. That takes half the steps. */
    private int[] pairCounts = {};

    private long turns;
    /** Why values have been lost, if any have, and the turn of a page at which to give up. */
    private @Nullable Refusal overflow;

    private long lastTurn;

    SymbolQueue(Allowance memory) {
        this.memory = memory;
        counts = memory.longs(1 << Byte.SIZE);
    }

    void expectSequences() {
        ofSequences = true;
    }

    /** How often each value was added. A sequence's lower-case letters may count as their capitals. */
    long[] counts() {
        tally();
        flushPairs();
        return counts;
    }

    private void flushPairs() {
        for (int pair = 0; pair < pairCounts.length; pair++) {
            counts[pair & 0xFF] += pairCounts[pair];
            counts[pair >>> Byte.SIZE] += pairCounts[pair];
        }
        if (pairCounts.length > 0) {
            pairCounts = memory.resized(pairCounts, 0);
        }
    }

    void add(int value) {
        if (value >= counts.length) {
            counts = memory.resized(counts, value + value / 2);
        }
        if (filled == narrow.length) {
            makeRoom();
        }
        if (value > 0xFF && wide.length == 0) {
            wide = memory.ints(narrow.length);
            Arrays.setAll(wide, i -> narrow[i] & 0xFF);
        }
        if (wide.length > 0) {
            wide[filled++] = value;
        } else {
            narrow[filled++] = (byte) value;
        }
    }

    void add(byte[] values, int from, int to) {
        while (from < to) {
            if (filled == narrow.length || wide.length > 0) {
                add(values[from++] & 0xFF);
                continue;
            }
            int size = Math.min(to - from, narrow.length - filled);
            System.arraycopy(values, from, narrow, filled, size);
            filled += size;
            from += size;
        }
    }

    private void makeRoom() {
        if (filled < PAGE) {
            narrow = memory.resized(narrow, Math.max(256, 2 * filled));
            wide = wide.length > 0 ? memory.resized(wide, narrow.length) : wide;
        } else if (overflow != null && turns > lastTurn) {
            memory.require(TextAssembly.segmentBytes(turns * PAGE, counts.length, packs));
            throw overflow;
        } else {
            turnPage();
        }
    }

    /** Counts what the open page has gained. */
    private void tally() {
        if (wide.length == 0 && filled - tallied == PAGE) {
            pairCounts = pairCounts.length > 0 ? pairCounts : memory.resized(pairCounts, 1 << Character.SIZE);
            tallyPairs(narrow, pairCounts);
            tallied = filled;
        }
        for (; tallied < filled; tallied++) {
            counts[wide.length > 0 ? wide[tallied] : narrow[tallied] & 0xFF]++;
        }
    }

    /** Masking an index by its table's length spares the bounds check. */
    private static void tallyPairs(byte[] values, int[] pairCounts) {
        int mask = pairCounts.length - 1;
        for (int i = 0; i < values.length; i += Long.BYTES) {
            long eight = EightBytes.get(values, i);
            pairCounts[(int) eight & mask]++;
            pairCounts[(int) (eight >>> 16) & mask]++;
            pairCounts[(int) (eight >>> 32) & mask]++;
            pairCounts[(int) (eight >>> 48) & mask]++;
        }
    }

    /** Closes the open page. */
    void turnPage() {
        if (++turns % PAGES_PER_FLUSH == 0) {
            flushPairs();
        }
        try {
            if (overflow == null) {
                pages.add(
                        wide.length > 0
                                ? Page.ofInts(wide, filled, memory)
                                : ofSequences
                                        ? packer.page(narrow, filled, memory)
                                        : Page.ofBytes(narrow, filled, memory));
                Planes planes = pages.getLast().symbols().planes();
                if (planes != null) {
                    packs = true;
                    planes.addCounts(tallied, counts);
                    tallied = filled;
                }
            }
        } catch (Refusal noRoom) {
            overflow = noRoom;
            lastTurn = OVERRUN * turns;
            dropPages();
        }
        tally();
        wide = memory.resized(wide, 0);
        filled = 0;
        tallied = 0;
    }

    /** Throws the refusal by which values were lost, if any were. */
    void requireWhole() {
        if (overflow != null) {
            throw overflow;
        }
    }

    long heldBytes() {
        return pages.stream().mapToLong(Page::memoryBytes).sum();
    }

    /** Moves so many of the oldest values into a segment as their codes, freeing each page once it is read. */
    void drain(int size, SegmentBuilder target, int[] codeOfValue) {
        while (target.size() < size) {
            Page page = pages.getFirst();
            int end = drained + Math.min(size - target.size(), page.symbols().length() - drained);
            page.appendTo(target, drained, end, codeOfValue);
            drained = end;
            if (drained == page.symbols().length()) {
                memory.release(pages.removeFirst().memoryBytes());
                drained = 0;
            }
        }
    }

    private void dropPages() {
        memory.release(heldBytes());
        pages.clear();
    }

    void close() {
        memory.free(counts);
        memory.release(narrow.length);
        dropPages();
    }
}
