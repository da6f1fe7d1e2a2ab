package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Symbols;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A queue of non-negative ints in small pages, each as narrow as its values allow, with a count of every value.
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
    private final Deque<Symbols> pages = new ArrayDeque<>();
    private Symbols last;
    private int lastBound = 1 << 8;
    private int filled;
    private int tallied;
    private int drained;
    private long[] counts;

    /** What full pages of bytes have yet to add to the counts. */
    private int @Nullable [] pairCounts;

    private long turns;

    /** Why values have been lost, if any have, and the turn of a page at which to give up. */
    private @Nullable Refusal overflow;

    private long lastTurn;

    SymbolQueue(Allowance memory) {
        this.memory = memory;
        counts = memory.longs(1 << 8);
        last = new Symbols(0, lastBound, memory);
    }

    /** How often each value was added. */
    long[] counts() {
        tally();
        flushPairs();
        return counts;
    }

    private void flushPairs() {
        if (pairCounts != null) {
            BytePairs.addSingles(pairCounts, counts);
            memory.free(pairCounts);
            pairCounts = null;
        }
    }

    void add(int value) {
        if (value >= counts.length) {
            counts = memory.resized(counts, value + value / 2);
        }
        if (filled == last.length()) {
            turnPage();
        }
        if (value >= lastBound) {
            widen(value);
        }
        last.set(filled++, value);
    }

    void add(byte[] values, int from, int to) {
        while (from < to) {
            if (filled == last.length() || last.width() > 1) {
                add(values[from++] & 0xFF);
                continue;
            }
            int size = Math.min(to - from, last.length() - filled);
            System.arraycopy(values, from, last.bytes(), filled, size);
            filled += size;
            from += size;
        }
    }

    /** Counts what the last page has gained. */
    private void tally() {
        if (last.width() == 1 && filled - tallied == PAGE) {
            pairCounts = pairCounts != null ? pairCounts : memory.ints(BytePairs.COUNT);
            BytePairs.tally(last.bytes(), pairCounts);
            tallied = filled;
        }
        for (; tallied < filled; tallied++) {
            counts[last.get(tallied)]++;
        }
    }

    private void turnPage() {
        tally();
        if (++turns % PAGES_PER_FLUSH == 0) {
            flushPairs();
        }
        if (overflow == null) {
            addPage();
        } else if (turns > lastTurn) {
            memory.require(3 * turns * PAGE);
            throw overflow;
        }
        filled = 0;
        tallied = 0;
    }

    private void addPage() {
        try {
            last = new Symbols(Math.min(PAGE, Math.max(256, 2 * last.length())), 1 << 8, memory);
            lastBound = 1 << 8;
            pages.add(last);
        } catch (Refusal noRoom) {
            if (last.length() < PAGE) {
                throw noRoom;
            }
            overflow = noRoom;
            lastTurn = OVERRUN * turns;
            while (pages.size() > 1) {
                memory.release(pages.removeFirst().memoryBytes());
            }
        }
    }

    /** Throws the refusal by which values were lost, if any were. */
    void requireWhole() {
        if (overflow != null) {
            throw overflow;
        }
    }

    long heldBytes() {
        return pages.stream().mapToLong(Symbols::memoryBytes).sum();
    }

    private void widen(int value) {
        Symbols narrow = pages.removeLast();
        lastBound = value < 1 << 16 ? 1 << 16 : Integer.MAX_VALUE;
        last = new Symbols(narrow.length(), lastBound, memory);
        for (int i = 0; i < filled; i++) {
            last.set(i, narrow.get(i));
        }
        pages.add(last);
        memory.release(narrow.memoryBytes());
    }

    /** Moves the oldest values into {@code target} as their codes, freeing each page once it is read. */
    void drain(Symbols target, int[] codeOfValue) {
        boolean byPairs = target.width() == 1 && target.length() >= PAGE;
        long tableBytes = byPairs ? 2L * BytePairs.COUNT : 0;
        memory.charge(tableBytes);
        char[] pairCodes = byPairs ? BytePairs.codes(codeOfValue) : null;
        for (int at = 0; at < target.length(); ) {
            Symbols page = pages.getFirst();
            int size = Math.min(target.length() - at, page.length() - drained);
            int done = 0;
            if (pairCodes != null && page.width() == 1) {
                done = size & ~1;
                BytePairs.translate(page.bytes(), drained, target.bytes(), at, done, pairCodes);
            }
            for (; done < size; done++) {
                target.set(at + done, codeOfValue[page.get(drained + done)]);
            }
            at += size;
            drained += size;
            if (drained == page.length()) {
                memory.release(pages.removeFirst().memoryBytes());
                drained = 0;
            }
        }
        memory.release(tableBytes);
    }

    void close() {
        memory.free(counts);
        memory.release(heldBytes());
        pages.clear();
    }
}
