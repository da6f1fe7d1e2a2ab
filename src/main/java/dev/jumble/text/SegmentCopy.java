package dev.jumble.text;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.build.Coding;
import dev.jumble.text.build.SegmentBuilder;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Makes a small segment from stretches of a stored one, with their soft mask, and with some letters in place of others. */
final class SegmentCopy {
    /** Shorter stretches are gathered, and given to the builder together. */
    private static final int SHORTEST_DIRECT = 32;

    private static final int DECODED = 1 << 9;

    private final Segment source;
    private final int[] codeOfCode;
    private final SegmentBuilder builder;
    private final Meter meter;
    private final byte[] gathered = new byte[32 * SHORTEST_DIRECT];
    private int waiting;

    /** The source's symbols from {@link #decodedFrom} on, already replaced, with room to copy past their end. */
    private final byte[] decoded = new byte[DECODED + SHORTEST_DIRECT];

    /** How many to decode at least. Only ignored symbols make short stretches follow each other. */
    private final int readAhead;

    private int decodedFrom;
    private int decodedTo;

    /** For just so many symbols, none of which has an ignored code. */
    SegmentCopy(
            Text text, BitSet ignored, Int2IntMap replaced, Segment source, int length, Meter meter, Allowance memory) {
        this.source = source;
        this.meter = meter;
        readAhead = ignored.isEmpty() ? 0 : DECODED;
        Vocabulary vocabulary = text.vocabulary();
        codeOfCode = memory.ints(vocabulary.size());
        long[] counts = memory.longs(vocabulary.size());
        Arrays.setAll(codeOfCode, code -> ignored.get(code) ? -1 : code);
        vocabulary
                .codes(new IntArrayList(replaced.keySet()))
                .forEach(code -> codeOfCode[code] = vocabulary.code(replaced.get(vocabulary.letter(code))));
        for (int code = ignored.nextClearBit(0); code < counts.length; code = ignored.nextClearBit(code + 1)) {
            counts[codeOfCode[code]] += text.count(code);
        }
        long common = Arrays.stream(Commonest.of(counts.length, Planes.DIGITS, code -> counts[code]))
                .mapToLong(code -> counts[code])
                .sum();
        boolean mayPack = source.symbols().planes() != null
                || common >= 0.9 * Arrays.stream(counts).sum();
        builder = new SegmentBuilder(
                length, new Coding(text.alphabet(), vocabulary, code -> counts[code]), mayPack, memory);
        memory.free(counts);
    }

    void append(int from, int length) {
        int to = from + length;
        Runs lower = source.lowerCase();
        int shift = builder.size() + waiting - from;
        for (int run = lower.after(from); lower.start(run) < to; run++) {
            builder.lowerCase(Math.max(from, lower.start(run)) + shift, Math.min(to, lower.end(run)) + shift);
        }
        Symbols symbols = source.symbols();
        if (length < SHORTEST_DIRECT && symbols.width() == 1) {
            gather(from, length);
            return;
        }
        flush();
        for (int at = from, size; at < to; at += size) {
            size = Math.min(Meter.STEPS_BETWEEN_CHECKS, to - at);
            builder.append(symbols, at, at + size, codeOfCode);
            meter.spend(size);
        }
    }

    private void gather(int from, int length) {
        if (waiting + SHORTEST_DIRECT > gathered.length) {
            flush();
        }
        if (from < decodedFrom || from + length > decodedTo) {
            int size = Math.min(Math.max(length, readAhead), source.length() - from);
            source.symbols().read(from, from + size, decoded, 0);
            for (int i = 0; i < size; i++) {
                decoded[i] = (byte) codeOfCode[decoded[i] & 0xFF];
            }
            decodedFrom = from;
            decodedTo = from + size;
            meter.spend(size);
        }
        // A copy of one fixed length is quicker than one of just enough.
        System.arraycopy(decoded, from - decodedFrom, gathered, waiting, SHORTEST_DIRECT);
        waiting += length;
    }

    private void flush() {
        builder.append(gathered, 0, waiting);
        waiting = 0;
    }

    Segment build(SegmentRecords records) {
        flush();
        return builder.build(records);
    }
}
