package dev.jumble.online;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.strings.PatternFactors;
import dev.jumble.strings.SuffixAutomaton;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RealTimeReaderTest {
    /** Reads the text, holds each answer to the eager reader's, and returns the most moves that one symbol took. */
    private static long mostMoves(PatternFactors factors, String text) {
        AtomicLong moves = new AtomicLong();
        RealTimeReader lazy = new RealTimeReader(factors) {
            @Override
            void move() {
                moves.incrementAndGet();
                super.move();
            }
        };
        PatternFactors.Reader eager = factors.linkReader();
        int[] slots = text.codePoints().map(factors::slot).toArray();
        int[] found = new int[slots.length];
        int[] expected = new int[slots.length];
        long most = 0;
        for (int i = 0; i < slots.length; i++) {
            long before = moves.get();
            found[i] = lazy.read(slots[i]);
            expected[i] = eager.read(slots[i]);
            most = Math.max(most, moves.get() - before);
        }
        assertThat(found).isEqualTo(expected);
        return most;
    }

    @Example
    void aSymbolThatUndoesALongMatchTakesTwoMovesLikeAnyOther() {
        int k = 1000;
        String pattern = "b" + "a".repeat(k);
        PatternFactors factors = new PatternFactors(pattern.codePoints().toArray(), k);

        assertThat(linksBefore(factors, "a".repeat(k - 1), 'b')).isEqualTo(k - 1);
        assertThat(mostMoves(factors, pattern.repeat(5) + ("b" + "a".repeat(k / 2)).repeat(9) + pattern))
                .isEqualTo(2);
    }

    /** How many suffix links an eager reader follows for a symbol that comes after a factor of the pattern. */
    private static int linksBefore(PatternFactors factors, String factor, char symbol) {
        SuffixAutomaton automaton = factors.automaton();
        int state = factor.chars().map(factors::slot).reduce(0, automaton::next);
        int links = 0;
        for (; automaton.next(state, factors.slot(symbol)) == SuffixAutomaton.NONE; links++) {
            state = automaton.link(state);
        }
        return links;
    }

    @Property(tries = 500)
    void laggingNeverMissesAFactorInSplicedPiecesOfThePattern(@ForAll long seed) {
        Random random = new Random(seed);
        String pattern = Samples.word(random, 1 + random.nextInt(120), "aabc".substring(0, 3 + random.nextInt(2)));
        int k = 1 + random.nextInt(pattern.length());
        StringBuilder text = new StringBuilder();
        while (text.length() < 1000) {
            int start = random.nextInt(pattern.length());
            text.append(pattern, start, Math.min(pattern.length(), start + 1 + random.nextInt(2 * k)));
            text.append(random.nextInt(20) == 0 ? "z" : "");
        }

        assertThat(mostMoves(new PatternFactors(pattern.chars().toArray(), k), text.toString()))
                .isBetween(1L, 2L);
    }
}
