package dev.jumble.online;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.strings.PatternFactors;
import dev.jumble.text.Alphabet;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one pattern in a text that arrives as chunks of UTF-8, in time linear in each chunk. Memory depends on
 * the pattern alone, apart from one bit for each symbol of the latest chunk. One thread at a time may use a stream.
 *
 * <p>The stream keeps its allowance, and between calls has charged exactly {@link #memoryBytes} to it.
 */
public final class SymbolStream implements Accountable {
    public static final int MAX_CHUNK_BYTES = 1 << 20;

    /** In code points, those of all tokens together. */
    public static final int MAX_PATTERN_LENGTH = 1_000_000;

    /** The largest table of transitions that the {@code table} engine builds. */
    public static final long MAX_TABLE_BYTES = 128 << 20;

    /** The largest that {@code auto} builds, so that many streams stay cheap. */
    private static final long MAX_AUTO_TABLE_BYTES = 1 << 20;

    /** The latest chunk: where it began, a digest of what was sent, and its answer. */
    private record Receipt(long offset, String digest, Chunk answer) {}

    private final StreamEngine engine;
    private final int patternLength;
    private final SymbolDecoder decoder;
    private final WindowMatcher matcher;
    private final Allowance memory;
    private final long fixedBytes;
    private @Nullable Receipt latest;

    private SymbolStream(StreamPattern pattern, int k, boolean extended, StreamEngine asked, Allowance memory) {
        int[] letters = pattern.letters();
        requireValid(k, extended, letters.length);
        this.memory = memory;
        patternLength = letters.length;
        long sharedBytes = PatternFactors.bytesFor(patternLength) + WindowMatcher.bytesFor(patternLength);
        memory.charge(sharedBytes);
        // With k at the pattern's length, its one factor is itself: just what a larger k asks for.
        PatternFactors factors = new PatternFactors(letters, Math.min(k, patternLength));
        engine = choose(asked, factors.tableBytes());
        long readerBytes = switch (engine) {
            case TABLE -> factors.tableBytes();
            case REAL_TIME -> RealTimeReader.bytesFor(factors.k());
            case AMORTIZED, AUTO -> 0;
        };
        memory.charge(readerBytes);
        PatternFactors.Reader reader = switch (engine) {
            case TABLE -> factors.table().reader();
            case REAL_TIME -> new RealTimeReader(factors);
            case AMORTIZED, AUTO -> factors.linkReader();
        };
        matcher = new WindowMatcher(letters, factors, reader, extended);
        decoder = pattern.decoder(factors);
        fixedBytes = pattern.memoryBytes() + sharedBytes + readerBytes;
    }

    /** Opens a stream in any alphabet. For tokens, white space divides the pattern. */
    public static SymbolStream open(
            Alphabet alphabet, String pattern, int k, boolean extended, StreamEngine engine, Allowance memory) {
        return new SymbolStream(StreamPattern.of(alphabet, pattern, memory), k, extended, engine, memory);
    }

    /** Opens a stream of tokens. */
    public static SymbolStream open(
            List<String> tokens, int k, boolean extended, StreamEngine engine, Allowance memory) {
        return new SymbolStream(StreamPattern.ofTokens(tokens, memory), k, extended, engine, memory);
    }

    private static void requireValid(int k, boolean extended, int patternLength) {
        if (k < 1) {
            throw Refusal.invalid("k", "k must be at least 1, not " + k + ".");
        }
        if (extended && patternLength < k) {
            throw Refusal.invalid(
                    "k",
                    "extended compares factors of length k = " + k + ", and a pattern of " + patternLength
                            + " symbols has none. Lower k, or drop extended.");
        }
    }

    private static StreamEngine choose(StreamEngine asked, long tableBytes) {
        if (asked == StreamEngine.AUTO) {
            return tableBytes <= MAX_AUTO_TABLE_BYTES ? StreamEngine.TABLE : StreamEngine.AMORTIZED;
        }
        if (asked == StreamEngine.TABLE && tableBytes > MAX_TABLE_BYTES) {
            throw Refusal.tooLarge("The table for this pattern would take " + tableBytes + " bytes, and the limit is "
                    + MAX_TABLE_BYTES + ". Use engine 'amortized' or 'real-time', whose memory is linear.");
        }
        return asked;
    }

    /**
     * Reads the next chunk, or repeats the answer to the latest one. A refusal leaves the stream as it was.
     *
     * @param offset where the sender believes that the chunk begins, in bytes; null to append whatever the place
     * @param last whether the text ends here, which completes a pending token; later chunks are still read
     */
    public Chunk feed(byte[] bytes, @Nullable Long offset, boolean last) {
        if (bytes.length > MAX_CHUNK_BYTES) {
            throw Refusal.tooLarge(
                    "A chunk may have " + MAX_CHUNK_BYTES + " bytes. Split this one; it may be cut anywhere.");
        }
        String digest = digest(bytes, last);
        Receipt previous = latest;
        if (offset != null && previous != null && offset == previous.offset && digest.equals(previous.digest)) {
            return previous.answer;
        }
        long start = offset();
        if (offset != null && offset != start) {
            throw outOfStep(offset, previous != null && offset == previous.offset);
        }
        // All that can refuse the chunk comes before the first change.
        int symbols = decoder.copy().decode(bytes, last, slot -> {});
        memory.charge(Chunk.bytesFor(symbols));
        MatchEnds ends = new MatchEnds(symbols);
        decoder.decode(bytes, last, ends);
        Chunk answer = new Chunk(position() + symbols, offset(), symbols, patternLength, ends.found);
        latest = new Receipt(start, digest, answer);
        if (previous != null) {
            memory.release(previous.answer.memoryBytes());
        }
        return answer;
    }

    private final class MatchEnds implements IntConsumer {
        final BitSet found;
        private int index;

        MatchEnds(int symbols) {
            found = new BitSet(symbols);
        }

        @Override
        public void accept(int slot) {
            if (matcher.read(slot)) {
                found.set(index);
            }
            index++;
        }
    }

    private Refusal outOfStep(long offset, boolean startsLatest) {
        String cause = startsLatest
                ? "A different chunk was already read at offset " + offset + "."
                : "offset " + offset + " is out of step with the stream.";
        return new Refusal(Refusal.Code.CONFLICT, "offset", cause + " Continue from offset " + offset() + ".");
    }

    private static String digest(byte[] bytes, boolean last) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            sha.update((byte) (last ? 1 : 0));
            return HexFormat.of().formatHex(sha.digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    /** The engine that runs, which is never {@code AUTO}. */
    public StreamEngine engine() {
        return engine;
    }

    /** The number of whole symbols read. */
    public long position() {
        return latest == null ? 0 : latest.answer.position();
    }

    /** The number of bytes read. */
    public long offset() {
        return decoder.offset();
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return fixedBytes + (latest == null ? 0 : latest.answer.memoryBytes());
    }
}
