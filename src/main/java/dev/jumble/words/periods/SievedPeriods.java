package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Fingerprints;
import dev.jumble.words.Word;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Abelian periods in linear memory and at worst O(n²) time, whatever the alphabet. Trivial periods are counted in whole
 * ranges, in linear time for all of them. Non-trivial ones are looked for only where the {@link SquareSieve} leaves
 * room, and a head, a block or a tail is then judged in constant time.
 */
final class SievedPeriods implements PeriodRows {
    private final int length;
    private final Containment headRoom;
    private final Containment tailRoom;
    private final Fingerprints blocks;
    private final SquareSieve sieve;
    private final int[] trivialCounts;
    private final Meter meter;

    /** Every block holds every letter, so there are no more blocks than the rarest has occurrences. */
    private final int mostBlocks;

    /** For the same reason, no block fits in a stretch that lacks a letter. */
    private final int leastPeriod;

    SievedPeriods(Word word, LongSupplier scatter, Allowance memory, Meter meter) {
        this.meter = meter;
        length = word.length();
        headRoom = Containment.ofHeads(word, memory, meter);
        tailRoom = Containment.ofTails(word, memory, meter);
        blocks = new Fingerprints(word, length / 2, scatter, memory, meter);
        int[] counts = word.parikhVector(memory);
        sieve = new SquareSieve(word, counts, memory, meter);
        mostBlocks = Arrays.stream(counts).min().orElseThrow();
        leastPeriod = (longestAbsence(word, memory) + 3) / 2;
        trivialCounts = countTrivialRanges(memory);
    }

    private static int longestAbsence(Word word, Allowance memory) {
        int[] lastEnds = memory.ints(word.alphabetSize());
        int[] letters = word.letters();
        int longest = 0;
        for (int i = 0; i < letters.length; i++) {
            longest = Math.max(longest, i - lastEnds[letters[i]]);
            lastEnds[letters[i]] = i + 1;
        }
        return Math.max(longest, letters.length - Arrays.stream(lastEnds).min().orElseThrow());
    }

    /** A lone block that grows to the right takes in more and leaves less tail, so each head's periods form a range. */
    private int[] countTrivialRanges(Allowance memory) {
        int[] counts = memory.ints(length + 2);
        int widest = PeriodRows.widest(length);
        int tail = widest - 1;
        for (int head = 0; head < widest && headRoom.reach(head) <= length; head++) {
            while (tailRoom.reach(tail) > length - head) {
                tail--;
            }
            counts[Math.max(headRoom.reach(head), length - tail) - head]++;
            counts[length - head + 1]--;
        }
        for (int period = 1; period <= length; period++) {
            counts[period] += counts[period - 1];
        }
        return counts;
    }

    @Override
    public int countTrivial(int period, int[] scratch) {
        return trivialCounts[period];
    }

    @Override
    public int trivial(int period, int[] heads, int at) {
        int size = at;
        for (int head = PeriodRows.firstTrivialHead(length, period); size - at < trivialCounts[period]; head++) {
            if (headRoom.fits(head, period) && tailRoom.fits(length - head - period, period)) {
                heads[size++] = head;
            }
            meter.spend(1);
        }
        return size;
    }

    @Override
    public int nontrivial(int period, int[] heads) {
        meter.spend(1);
        int from = (int) Math.max(0, length - (mostBlocks + 1L) * period + 1);
        int to = PeriodRows.firstTrivialHead(length, period);
        if (period < leastPeriod || from >= to) {
            return 0;
        }
        int size = 0;
        int runs = sieve.select(period);
        for (int run = 0; run < runs; run++) {
            int start = Math.max(from, sieve.runStart(run));
            size = collect(period, start, Math.min(to, sieve.runEnd(run)), heads, size);
        }
        return blocks.areExact() ? size : confirm(period, heads, size);
    }

    private int collect(int period, int from, int to, int[] heads, int at) {
        int size = at;
        int head = blocks.nextAgreement(from, to, period, period);
        while (head < to) {
            if (headRoom.fits(head, period) && restAgrees(head, period)) {
                heads[size++] = head;
            }
            head = blocks.nextAgreement(head + 1, to, period, period);
        }
        meter.spend(Math.max(0, to - from));
        return size;
    }

    /** The tail and the blocks after the second, from the far end, where a slow drift shows first. */
    private boolean restAgrees(int head, int period) {
        int tail = (length - head) % period;
        if (!tailRoom.fits(tail, period)) {
            return false;
        }
        long root = blocks.of(head, period);
        for (int start = length - tail - period; start > head + period; start -= period) {
            if (blocks.of(start, period) != root) {
                return false;
            }
            meter.spend(1);
        }
        return true;
    }

    /** Takes every head's first square, then every head's second, so that the count sweeps the word once. */
    private int confirm(int period, int[] heads, int candidates) {
        int size = candidates;
        int lastStart = length - 2 * period;
        for (int offset = 0; size > 0 && offset <= lastStart; offset += period) {
            int kept = 0;
            for (int i = 0; i < size; i++) {
                int start = heads[i] + offset;
                if (start > lastStart || blocks.confirm(start, start + period, period)) {
                    heads[kept++] = heads[i];
                }
            }
            size = kept;
        }
        return size;
    }
}
