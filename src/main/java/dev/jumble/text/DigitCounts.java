package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.util.function.LongUnaryOperator;

/**
 * Counts the digits of {@link Planes} in any window, by counting bits from samples that lie far apart.
 *
 * <p>Counts of digits 1 to 3 are packed as 21-bit fields of a long. Rare letters count as digit 0 there, and in the sums of
 * {@link Weights}.
 */
public final class DigitCounts implements Accountable {
    public static final int FIELD_BITS = 21;
    /** The longest window whose counts are sure to fit their fields. */
    public static final int MAX_LENGTH = (1 << FIELD_BITS) - 1;
    /** The positions of a word, each of which has its sum kept. */
    public static final int WORD = Short.SIZE;

    private static final int INTERVAL = 1 << 9;
    private static final int RARE_INTERVAL = 1 << 6;

    private final Planes planes;
    private final int[] lows;
    private final int[] highs;
    private final int letters;
    private final short[] wordSums;
    private final long[] samples;
    /** Row j, from 1, counts each code in the first {@code j * RARE_INTERVAL} rare runs. Row 0 is not stored. */
    private final int[] rareSamples;

    private DigitCounts(Planes planes, int letters, Allowance memory) {
        this.planes = planes;
        this.letters = letters;
        lows = planes.lows();
        highs = planes.highs();
        wordSums = memory.shorts(2 * lows.length);
        samples = memory.longs(lows.length * Integer.SIZE / INTERVAL + 1);
        rareSamples = memory.ints(planes.rare().count() / RARE_INTERVAL * letters);
        int[] counts = new int[letters];
        for (int run = 0; run < planes.rare().count(); run++) {
            counts[planes.rareCode(run)] +=
                    planes.rare().end(run) - planes.rare().start(run);
            if ((run + 1) % RARE_INTERVAL == 0) {
                System.arraycopy(counts, 0, rareSamples, run / RARE_INTERVAL * letters, letters);
            }
        }
    }

    static DigitCounts of(Planes planes, int letters, Allowance memory) {
        DigitCounts counts = new DigitCounts(planes, letters, memory);
        counts.countFrom(0);
        return counts;
    }

    /** Works out the sums and samples that follow a sample. */
    private void countFrom(int sample) {
        long packed = samples[sample];
        for (int i = sample * (INTERVAL / Integer.SIZE); i < lows.length; i++) {
            if (i % (INTERVAL / Integer.SIZE) == 0) {
                samples[i / (INTERVAL / Integer.SIZE)] = packed;
            }
            wordSums[2 * i + 1] = (short) (wordSums[2 * i] + sum(lows[i], highs[i], 0xFFFF));
            if (i + 1 < lows.length) {
                wordSums[2 * i + 2] = (short) (wordSums[2 * i] + sum(lows[i], highs[i], -1));
            }
            packed += tally(lows[i], highs[i]);
        }
    }

    public Planes planes() {
        return planes;
    }

    /** For each word, the sum of all positions before it, modulo 2^16. It has as many words as the planes have, spare ones too. */
    public short[] wordSums() {
        return wordSums;
    }

    /** The sum of all positions before one. */
    short sumBefore(int position) {
        int word = position & WORD;
        return (short) (wordSums[position / WORD]
                + sum(lows[position >>> 5] >>> word, highs[position >>> 5] >>> word, ~(-1 << (position % WORD))));
    }

    private static int sum(int low, int high, int mask) {
        return Integer.bitCount(low & mask)
                + 32 * Integer.bitCount(high & mask)
                + (1024 - 33) * Integer.bitCount(low & high & mask);
    }

    public static long pack(long ones, long twos, long threes) {
        return ones + (twos << FIELD_BITS) + (threes << (2 * FIELD_BITS));
    }

    /** The packed counts of a window of at most {@link #MAX_LENGTH} symbols. */
    public long between(int from, int to) {
        return to - from < INTERVAL ? counted(from, to) : before(to) - before(from);
    }

    private long before(int position) {
        return samples[position / INTERVAL] + counted(position & -INTERVAL, position);
    }

    private long counted(int from, int to) {
        long packed = 0;
        int mask = -1 << from;
        int last = to >>> 5;
        for (int i = from >>> 5; i < last; i++, mask = -1) {
            packed += tally(lows[i] & mask, highs[i] & mask);
        }
        mask &= ~(-1 << to);
        return packed + tally(lows[last] & mask, highs[last] & mask);
    }

    private static long tally(int low, int high) {
        return pack(Integer.bitCount(low & ~high), Integer.bitCount(high & ~low), Integer.bitCount(low & high));
    }

    /** Adds each code's count in a range of any length, rare codes too. */
    void addCounts(int from, int to, int[] counts) {
        int zeroes = to - from;
        for (int at = from; at < to; ) {
            int end = at + Math.min(MAX_LENGTH, to - at);
            long packed = between(at, end);
            for (int digit = 1; packed != 0; digit++, packed >>>= FIELD_BITS) {
                int count = (int) packed & MAX_LENGTH;
                counts[Math.max(0, planes.code(digit))] += count;
                zeroes -= count;
            }
            at = end;
        }
        if (hasRareLetter(from, to)) {
            addRare(from, to, counts);
            zeroes -= planes.rare().before(to) - planes.rare().before(from);
        }
        counts[planes.code(0)] += zeroes;
    }

    private void addRare(int from, int to, int[] counts) {
        Runs rare = planes.rare();
        int lastRow = rare.after(to) / RARE_INTERVAL;
        for (int run = rare.after(from); rare.start(run) < to; ) {
            counts[planes.rareCode(run)] += Math.min(to, rare.end(run)) - Math.max(from, rare.start(run));
            int row = ++run / RARE_INTERVAL;
            if (run % RARE_INTERVAL == 0 && row < lastRow) {
                for (int code = 0; code < letters; code++) {
                    counts[code] +=
                            rareSamples[(lastRow - 1) * letters + code] - rareSamples[(row - 1) * letters + code];
                }
                run = lastRow * RARE_INTERVAL;
            }
        }
    }

    public boolean hasRareLetter(int from, int to) {
        return planes.rare().any(from, to);
    }

    void write(StoredArrays.Sink file) throws IOException {
        file.write(wordSums, planes.length() / WORD + 1);
        file.write(samples, planes.length() / INTERVAL + 1);
    }

    static DigitCounts read(StoredArrays.Source file, Planes planes, int letters, Allowance memory) throws IOException {
        DigitCounts counts = new DigitCounts(planes, letters, memory);
        file.fill(counts.wordSums, planes.length() / WORD + 1);
        file.fill(counts.samples, planes.length() / INTERVAL + 1);
        counts.countFrom(planes.length() / INTERVAL);
        return counts;
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return array.applyAsLong(2L * wordSums.length)
                + array.applyAsLong(8L * samples.length)
                + array.applyAsLong(4L * rareSamples.length);
    }
}
