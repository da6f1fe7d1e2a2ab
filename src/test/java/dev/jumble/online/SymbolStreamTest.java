package dev.jumble.online;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

class SymbolStreamTest {
    private static final Allowance FREE = Allowance.UNLIMITED;

    private static SymbolStream open(Alphabet alphabet, String pattern) {
        return SymbolStream.open(alphabet, pattern, 1, false, StreamEngine.AUTO, FREE);
    }

    private static long[] starts(SymbolStream stream, String chunk) {
        return stream.feed(chunk.getBytes(UTF_8), null, false).starts().toArray();
    }

    private static Refusal refusal(Refusal.Code code, ThrowingCallable call) {
        Refusal refusal = catchThrowableOfType(Refusal.class, call);
        assertThat(refusal).isNotNull();
        assertThat(refusal.code()).isEqualTo(code);
        return refusal;
    }

    private static Map<List<Integer>, Long> spectrum(List<Integer> word, int k) {
        return IntStream.rangeClosed(k, word.size())
                .mapToObj(end -> word.subList(end - k, end))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }

    private static List<Long> definedStarts(List<Integer> text, List<Integer> pattern, int k, boolean extended) {
        return IntStream.rangeClosed(0, text.size() - pattern.size())
                .filter(start -> IntStream.rangeClosed(extended ? k : 1, k)
                        .allMatch(j -> spectrum(text.subList(start, start + pattern.size()), j)
                                .equals(spectrum(pattern, j))))
                .mapToObj(start -> (long) start)
                .toList();
    }

    /** One of the many ways to type these symbols in an alphabet. */
    private static String spell(List<Integer> symbols, Alphabet alphabet, Random random) {
        StringBuilder typed = new StringBuilder();
        for (int symbol : symbols) {
            String letter = Character.toString(symbol);
            if (alphabet == Alphabet.TOKENS) {
                // Some tokens begin others.
                typed.append(List.of(" ", "\r\n", "\u2003\t").get(random.nextInt(3)))
                        .append(symbol <= 'd' && symbol >= 'a' ? "é".repeat(symbol - 'a' + 1) : letter + "x");
            } else if (alphabet.isSequence()) {
                String same = alphabet.isNucleotide() && symbol == 'T' && random.nextBoolean() ? "U" : letter;
                typed.append(random.nextBoolean() ? same : same.toLowerCase(Locale.ROOT))
                        .append(random.nextInt(9) == 0 ? "\n60\u00A0" : "");
            } else {
                typed.append(letter);
            }
        }
        return typed.toString();
    }

    @Property(tries = 600)
    void everyEngineFindsTheDefinedMatchesWhereverChunksEnd(@ForAll long seed, @ForAll Alphabet alphabet) {
        Random random = new Random(seed);
        String source = alphabet.isSequence()
                ? Samples.word(random, 120, "NGCAT".substring(random.nextInt(4)))
                : Samples.word(random, 120);
        List<Integer> text = source.codePoints().boxed().toList();
        int from = random.nextInt(100);
        List<Integer> pattern = text.subList(from, from + 1 + random.nextInt(16));
        int k = 1 + random.nextInt(7);
        boolean extended = k <= pattern.size() && random.nextBoolean();
        List<Long> expected = definedStarts(text, pattern, k, extended);
        byte[] bytes = spell(text, alphabet, random).getBytes(UTF_8);

        for (StreamEngine engine : StreamEngine.values()) {
            SymbolStream stream =
                    SymbolStream.open(alphabet, spell(pattern, alphabet, random), k, extended, engine, FREE);
            List<Long> found = new ArrayList<>();
            for (int at = 0; at < bytes.length; ) {
                int end = Math.min(bytes.length, at + random.nextInt(25));
                long before = stream.position();
                Chunk chunk = stream.feed(Arrays.copyOfRange(bytes, at, end), (long) at, end == bytes.length);
                assertThat(chunk.offset()).isEqualTo(end);
                assertThat(chunk.starts().map(start -> start + chunk.matchLength()))
                        .hasSize(chunk.matchCount())
                        .allMatch(matchEnd -> matchEnd > before && matchEnd <= chunk.position());
                chunk.starts().forEach(found::add);
                at = end;
            }
            assertThat(found).as("%s", engine).isEqualTo(expected);
            assertThat(stream.position()).isEqualTo(text.size());
            assertThat(stream.engine()).isEqualTo(engine == StreamEngine.AUTO ? StreamEngine.TABLE : engine);
        }
    }

    @Example
    void unicodeIsMatchedAsSent() {
        SymbolStream stream = open(Alphabet.UNICODE, "e\u0301\r\n");

        assertThat(starts(stream, "é\n-e\u0301\r\n")).containsExactly(3);
        assertThat(stream.position()).isEqualTo(7);
    }

    @Example
    void theLatestChunkSentAgainGetsItsAnswerAndIsNotReadTwice() {
        SymbolStream stream = open(Alphabet.UNICODE, "ab");
        byte[] first = "aba".getBytes(UTF_8);
        Chunk answer = stream.feed(first, null, false);

        assertThat(stream.feed(first, 0L, false)).isSameAs(answer);
        refusal(Refusal.Code.CONFLICT, () -> stream.feed("abb".getBytes(UTF_8), 0L, false));
        refusal(Refusal.Code.CONFLICT, () -> stream.feed(first, 0L, true));
        assertThat(refusal(Refusal.Code.CONFLICT, () -> stream.feed(first, 7L, false)))
                .hasMessageContaining("Continue from offset 3");
        assertThat(stream.feed(first, 3L, false).starts()).containsExactly(3L, 4L);
        refusal(Refusal.Code.CONFLICT, () -> stream.feed(first, 0L, false));
    }

    @Example
    void anEmptyLastChunkEndsThePendingTokenAndCanBeSentAgain() {
        SymbolStream stream = SymbolStream.open(List.of("to", "be"), 1, false, StreamEngine.AUTO, FREE);

        assertThat(starts(stream, "be to")).isEmpty();
        assertThat(stream.feed(new byte[0], 5L, true).starts()).containsExactly(0L);
        assertThat(stream.feed(new byte[0], 5L, true).starts()).containsExactly(0L);
        assertThat(stream.feed("be ".getBytes(UTF_8), 5L, false).starts()).containsExactly(1L);
    }

    @Example
    void malformedUtf8IsRefusedAtItsFirstWrongByte() {
        Map.of("80", 0, "c080", 0, "f5", 0, "ff", 0, "c341", 1, "e09f", 1, "eda0", 1, "f08f", 1, "f490", 1, "e282c3", 2)
                .forEach((hex, wrong) -> {
                    SymbolStream stream = open(Alphabet.UNICODE, "ab");
                    starts(stream, "xa");
                    byte[] chunk = HexFormat.of().parseHex("62" + hex);

                    assertThat(refusal(Refusal.Code.UNREADABLE_TEXT, () -> stream.feed(chunk, null, false)))
                            .hasMessageContaining("offset " + (3 + wrong) + " ");
                    assertThat(starts(stream, "b")).containsExactly(1);
                });
    }

    @Example
    void theEdgesOfEachUtf8LengthAreRead() {
        int[] edges = {0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF};
        String text = new String(edges, 0, edges.length);

        assertThat(starts(open(Alphabet.UNICODE, text), text)).containsExactly(0);
    }

    @Example
    void theLastChunkMayNotEndInsideACodePoint() {
        SymbolStream stream = open(Alphabet.UNICODE, "é");
        stream.feed(new byte[] {'a', (byte) 0xC3}, null, false);

        assertThat(refusal(Refusal.Code.UNREADABLE_TEXT, () -> stream.feed(new byte[0], null, true)))
                .hasMessageContaining("offset 1.");
        assertThat(stream.feed(new byte[] {(byte) 0xA9}, null, true).starts()).containsExactly(1L);
    }

    @Example
    void aRefusedChunkLeavesTheStreamAndItsReplayAsTheyWere() {
        CountingAllowance memory = new CountingAllowance(20_000);
        SymbolStream stream = SymbolStream.open(Alphabet.DNA, "ACG", 2, false, StreamEngine.REAL_TIME, memory);
        Chunk answer = stream.feed("TAC".getBytes(UTF_8), 0L, false);
        long charged = memory.charged();

        assertThat(refusal(Refusal.Code.UNREADABLE_TEXT, () -> starts(stream, "GGé")))
                .hasMessageContaining("'é' at byte offset 5 ");
        refusal(Refusal.Code.MEMORY_BUDGET, () -> starts(stream, "T".repeat(500_000)));
        refusal(Refusal.Code.TOO_LARGE, () -> starts(stream, "T".repeat(SymbolStream.MAX_CHUNK_BYTES + 1)));

        assertThat(memory.charged()).isEqualTo(charged);
        assertThat(stream.feed("TAC".getBytes(UTF_8), 0L, false)).isSameAs(answer);
        assertThat(stream.feed("G".getBytes(UTF_8), 3L, false).starts()).containsExactly(1L);
    }

    @Example
    void memoryGrowsNeitherWithTheStreamNorWithAPendingToken() {
        for (Alphabet alphabet : List.of(Alphabet.UNICODE, Alphabet.TOKENS)) {
            CountingAllowance memory = new CountingAllowance();
            SymbolStream stream = SymbolStream.open(alphabet, "aa", 1, false, StreamEngine.TABLE, memory);
            long opened = stream.memoryBytes();
            for (int i = 0; i < 3; i++) {
                stream.feed("a".repeat(SymbolStream.MAX_CHUNK_BYTES).getBytes(UTF_8), null, false);
                assertThat(stream.memoryBytes())
                        .isEqualTo(memory.charged())
                        .isLessThan(opened + SymbolStream.MAX_CHUNK_BYTES / 7);
            }
        }
    }

    @Example
    void aHugeTableIsRefusedWhenForcedAndAvoidedByAuto() {
        List<String> tokens =
                IntStream.range(0, 5000).mapToObj(Integer::toString).toList();

        assertThat(refusal(Refusal.Code.TOO_LARGE, () -> SymbolStream.open(tokens, 2, false, StreamEngine.TABLE, FREE)))
                .hasMessageContaining("real-time");
        assertThat(SymbolStream.open(tokens, 2, false, StreamEngine.AUTO, FREE).engine())
                .isEqualTo(StreamEngine.AMORTIZED);
    }

    @Example
    void aPatternThatCannotMatchIsRefused() {
        assertBlames("pattern", () -> open(Alphabet.UNICODE, ""));
        assertBlames("pattern", () -> open(Alphabet.UNICODE, "a\uD800"));
        assertBlames("pattern", () -> open(Alphabet.DNA, "12 "));
        assertBlames("pattern", () -> open(Alphabet.DNA, "ACE"));
        assertBlames("pattern", () -> open(Alphabet.TOKENS, " "));
        assertBlames("pattern", () -> SymbolStream.open(List.of("a b"), 1, false, StreamEngine.AUTO, FREE));
        assertBlames("k", () -> SymbolStream.open(Alphabet.UNICODE, "ab", 0, false, StreamEngine.AUTO, FREE));
        assertBlames("k", () -> SymbolStream.open(Alphabet.UNICODE, "ab", 3, true, StreamEngine.AUTO, FREE));
        refusal(Refusal.Code.TOO_LARGE, () -> open(Alphabet.DNA, "A".repeat(SymbolStream.MAX_PATTERN_LENGTH + 1)));
    }

    private static void assertBlames(String field, ThrowingCallable call) {
        assertThat(refusal(Refusal.Code.INVALID_REQUEST, call).field()).isEqualTo(field);
    }
}
