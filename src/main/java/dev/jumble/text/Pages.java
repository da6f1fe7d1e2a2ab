package dev.jumble.text;

import dev.jumble.limits.Allowance;
import java.util.ArrayDeque;
import java.util.Deque;

/** A queue of non-negative ints in small pages, each as narrow as its values allow, with a count of every value. */
final class Pages {
    /** Below half of the collector's smallest region even at four bytes a value, so that no page is humongous. */
    private static final int PAGE = 1 << 16;

    private final Allowance memory;
    private final Deque<Symbols> pages = new ArrayDeque<>();
    private Symbols last;
    private int lastBound = 1 << 8;
    private int filled;
    private int tallied;
    private int drained;
    private long[] counts;

    Pages(Allowance memory) {
        this.memory = memory;
        counts = memory.longs(1 << 8);
        last = new Symbols(0, lastBound, memory);
    }

    /** How often each value was added. */
    long[] counts() {
        tally();
        return counts;
    }

    void add(int value) {
        if (value >= counts.length) {
            long[] more = memory.longs(value + value / 2);
            System.arraycopy(counts, 0, more, 0, counts.length);
            memory.release(8L * counts.length);
            counts = more;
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
            tallyBytes(last.bytes());
            tallied = filled;
        }
        for (; tallied < filled; tallied++) {
            counts[last.get(tallied)]++;
        }
    }

    /** Neighbours go to separate tables, so that few increments wait for the one before. */
    private void tallyBytes(byte[] page) {
        int[] tables = new int[4 << 8];
        for (int i = 0; i < PAGE; i += 4) {
            tables[page[i] & 0xFF]++;
            tables[(1 << 8) + (page[i + 1] & 0xFF)]++;
            tables[(2 << 8) + (page[i + 2] & 0xFF)]++;
            tables[(3 << 8) + (page[i + 3] & 0xFF)]++;
        }
        for (int i = 0; i < tables.length; i++) {
            counts[i & 0xFF] += tables[i];
        }
    }

    private void turnPage() {
        tally();
        lastBound = 1 << 8;
        last = new Symbols(Math.min(PAGE, Math.max(256, 2 * last.length())), lastBound, memory);
        pages.add(last);
        filled = 0;
        tallied = 0;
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
        for (int at = 0; at < target.length(); ) {
            Symbols page = pages.getFirst();
            int size = Math.min(target.length() - at, page.length() - drained);
            translate(page, drained, target, at, size, codeOfValue);
            at += size;
            drained += size;
            if (drained == page.length()) {
                memory.release(pages.removeFirst().memoryBytes());
                drained = 0;
            }
        }
    }

    private static void translate(Symbols page, int from, Symbols target, int at, int size, int[] codeOfValue) {
        if (page.width() == 1 && target.width() == 1) {
            byte[] values = page.bytes();
            byte[] codes = target.bytes();
            for (int i = 0; i < size; i++) {
                codes[at + i] = (byte) codeOfValue[values[from + i] & 0xFF];
            }
            return;
        }
        for (int i = 0; i < size; i++) {
            target.set(at + i, codeOfValue[page.get(from + i)]);
        }
    }

    void close() {
        memory.release(8L * counts.length
                + pages.stream().mapToLong(Symbols::memoryBytes).sum());
        pages.clear();
    }
}
