package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.text.EightBytes;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Symbols;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Page pages} of a sequence's letters. In ASCII, bits 1 and 2 of a base are its digit, and bit 5 is its case. The loops
 * that gather those bits are short and go over arrays of longs, so that the compiler makes vector code of them.
 */
final class SequencePacker {
    /** So many values tell bases from anything else. */
    private static final int SAMPLE = 64;

    private static final int BLOCK_WORDS = 1 << 10;

    private final byte[] capitals = new byte[Integer.SIZE];

    /** Eight letters each. */
    private long[] words = {};

    /** For each word, the low bits of its digits in byte 0, and the high ones in byte 4. */
    private long[] digits = {};

    /** For each word, its cases in byte 0. Its upper half is 0 if all its letters are bases. */
    private long[] cases = {};

    /** For the first so many letters of an array, which it may turn into capitals. Its length is a multiple of 32. */
    Page page(byte[] letters, int size, Allowance memory) {
        String sample = new String(letters, 0, Math.min(SAMPLE, size), StandardCharsets.ISO_8859_1);
        int others = 0;
        for (int i = 0; i < sample.length(); i++) {
            others += "ACGTUNacgtun-".indexOf(sample.charAt(i)) < 0 ? 1 : 0;
        }
        Page packed = others > SAMPLE / 4
                ? null
                : pack(letters, size, sample.contains("U") || sample.contains("u") ? 'U' : 'T', memory);
        if (packed != null) {
            return packed;
        }
        Runs.Builder lowered = new Runs.Builder(memory);
        for (int at = 0; at < size; at += Integer.SIZE) {
            note(raise(letters, at, letters, at), at, size, lowered);
        }
        return new Page(Page.plain(letters, size, memory), lowered.build(size));
    }

    /** Null if other letters crowd the bases.  */
    private @Nullable Page pack(byte[] letters, int size, char thymine, Allowance memory) {
        if (words.length < Math.min(BLOCK_WORDS, letters.length / Long.BYTES)) {
            words = new long[Math.min(BLOCK_WORDS, letters.length / Long.BYTES)];
            digits = new long[words.length];
            cases = new long[words.length];
        }
        Scratch packing = new Scratch(memory);
        Planes.Builder planes = new Planes.Builder(size, new int[] {'A', 'C', thymine, 'G'}, packing);
        Runs.Builder lowered = new Runs.Builder(packing);
        LongBuffer source =
                ByteBuffer.wrap(letters).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
        int whole = size & -Integer.SIZE;
        for (int at = 0; at < whole && !planes.isCrowded(); at += words.length * Long.BYTES) {
            int count = Math.min(words.length, (whole - at) / Long.BYTES);
            source.get(words, 0, count);
            gatherDigits(words, digits, count);
            gatherCases(words, cases, count);
            markOthers(words, cases, count, (thymine ^ 'A') & 0x11);
            appendBlock(letters, at, count, planes, lowered);
        }
        if (whole < size && !planes.isCrowded()) {
            appendAny(letters, whole, size, planes, lowered);
        }
        if (planes.isCrowded()) {
            packing.close();
            return null;
        }
        return new Page(new Symbols(planes.build()), lowered.build(size));
    }

    private static void gatherDigits(long[] words, long[] digits, int count) {
        for (int i = 0; i < count; i++) {
            digits[i] = gather(words[i] >>> 1) | (gather(words[i] >>> 2) << Integer.SIZE);
        }
    }

    private static void gatherCases(long[] words, long[] cases, int count) {
        for (int i = 0; i < count; i++) {
            cases[i] = gather(words[i] >>> 5);
        }
    }

    /** The lowest bit of each byte, as one byte. */
    private static long gather(long eight) {
        return ((eight & EightBytes.ONES) * 0x0102040810204080L) >>> 56;
    }

    /** Apart from digit and case, A, C and G have the same bits, and those of T or U differ from them by {@code ifTwo}. */
    private static void markOthers(long[] words, long[] cases, int count, long ifTwo) {
        for (int i = 0; i < count; i++) {
            long twos = (words[i] >>> 2) & ~(words[i] >>> 1) & EightBytes.ONES;
            long wrong = (words[i] ^ (twos * ifTwo) ^ ('A' * EightBytes.ONES)) & ~(0x26 * EightBytes.ONES);
            cases[i] |= (wrong | (wrong << Integer.SIZE)) & (-1L << Integer.SIZE);
        }
    }

    private void appendBlock(byte[] letters, int from, int count, Planes.Builder planes, Runs.Builder lowered) {
        for (int i = 0; i < count; i += 4) {
            int at = from + i * Long.BYTES;
            long marks = cases[i] | cases[i + 1] | cases[i + 2] | cases[i + 3];
            if (marks >>> Integer.SIZE != 0) {
                appendAny(letters, at, at + Integer.SIZE, planes, lowered);
                continue;
            }
            long both = joined(digits, i);
            planes.append((int) both, (int) (both >>> Integer.SIZE));
            if (marks != 0) {
                note((int) joined(cases, i), at, Integer.MAX_VALUE, lowered);
            }
        }
    }

    /** For up to 32 letters. */
    private void appendAny(byte[] letters, int from, int to, Planes.Builder planes, Runs.Builder lowered) {
        note(raise(letters, from, capitals, 0), from, to, lowered);
        planes.append(capitals, 0, to - from);
    }

    private static long joined(long[] gathered, int first) {
        return gathered[first] | (gathered[first + 1] << 8) | (gathered[first + 2] << 16) | (gathered[first + 3] << 24);
    }

    /** Writes 32 letters as capitals, and has a bit for each that was none. */
    private static int raise(byte[] letters, int at, byte[] capitals, int to) {
        int bits = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            long eight = EightBytes.get(letters, at + shift);
            long lower = EightBytes.lowerCase(eight);
            EightBytes.set(capitals, to + shift, eight ^ (lower >>> 2));
            bits |= EightBytes.topBits(lower) << shift;
        }
        return bits;
    }

    /** Adds the runs of bits that stand for the positions from one on, up to a limit. */
    private static void note(int bits, int from, int limit, Runs.Builder lowered) {
        for (int left = bits; left != 0; ) {
            int past = left + Integer.lowestOneBit(left);
            lowered.add(
                    from + Integer.numberOfTrailingZeros(left),
                    Math.min(limit, from + Integer.numberOfTrailingZeros(past)));
            left &= past;
        }
    }
}
