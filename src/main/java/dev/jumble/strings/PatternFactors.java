package dev.jumble.strings;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * The distinct factors of length k of a pattern, numbered from 0, and readers that recognise them in a text, symbol by
 * symbol. A reader gives the k-encoding of the text against the pattern, in linear time for any k.
 *
 * <p>Readers take <em>slots</em>: the pattern's distinct symbols, numbered from 0 by {@link #slot}.
 */
public final class PatternFactors {
    /** A symbol or a factor that the pattern lacks. */
    public static final int FOREIGN = -1;

    /** Reads one text from left to right. */
    public interface Reader {
        /** The pattern's factor that ends with this slot, or FOREIGN. */
        int read(int slot);

        /** Forgets all that was read. */
        void reset();
    }

    private final int k;
    private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap();
    private final SuffixAutomaton automaton;
    private final int[] factorOfState;
    private final int[] encoded;
    private int factors;

    /** An upper bound on the bytes taken for a pattern of this length, without a {@link Table}. */
    public static long bytesFor(int length) {
        return SuffixAutomaton.bytesFor(length) + 40L * length + 512;
    }

    /** @param k from 1 to the pattern's length */
    public PatternFactors(int[] pattern, int k) {
        this.k = k;
        slots.defaultReturnValue(FOREIGN);
        int[] word = new int[pattern.length];
        for (int i = 0; i < pattern.length; i++) {
            slots.putIfAbsent(pattern[i], slots.size());
            word[i] = slots.get(pattern[i]);
        }
        automaton = new SuffixAutomaton(word);
        factorOfState = new int[automaton.states()];
        for (int state = 1; state < factorOfState.length; state++) {
            boolean holdsOne = automaton.length(automaton.link(state)) < k && k <= automaton.length(state);
            factorOfState[state] = holdsOne ? factors++ : FOREIGN;
        }
        encoded = new int[pattern.length - k + 1];
        Reader reader = linkReader();
        for (int i = 0; i < word.length; i++) {
            encoded[Math.max(0, i - k + 1)] = reader.read(word[i]);
        }
    }

    public int k() {
        return k;
    }

    /** The number of distinct symbols. */
    public int slots() {
        return slots.size();
    }

    /** A symbol's slot, or FOREIGN. */
    public int slot(int symbol) {
        return slots.get(symbol);
    }

    /** The number of distinct factors. */
    public int factors() {
        return factors;
    }

    /** The factor that starts at a position of the pattern. */
    public int factorAt(int position) {
        return encoded[position];
    }

    /** How often the pattern holds each factor. */
    public int[] counts() {
        int[] counts = new int[factors];
        for (int factor : encoded) {
            counts[factor]++;
        }
        return counts;
    }

    /** The automaton of the pattern, over slots. */
    public SuffixAutomaton automaton() {
        return automaton;
    }

    /** A reader that follows suffix links: constant amortised time a symbol, and no further memory. */
    public Reader linkReader() {
        return new Walk() {
            @Override
            protected void step(int slot) {
                int target = automaton.next(state, slot);
                while (target == SuffixAutomaton.NONE) {
                    state = automaton.link(state);
                    length = automaton.length(state);
                    target = automaton.next(state, slot);
                }
                state = target;
                length++;
            }
        };
    }

    /** The bytes that {@link #table} takes. */
    public long tableBytes() {
        return 8L * automaton.states() * slots();
    }

    /** Builds dense transitions. Charge {@link #tableBytes} first, and keep that below 8 GB. */
    public Table table() {
        return new Table();
    }

    /** Every state's move on every slot, with the suffix links already followed. */
    public final class Table {
        /** The target in the low half; in the high half, the length of the state whose edge is taken. */
        private final long[] moves = new long[automaton.states() * slots()];

        private final int width = slots();

        private Table() {
            int[] byLength = IntStream.range(0, automaton.states()).toArray();
            IntArrays.unstableSort(byLength, (a, b) -> Integer.compare(automaton.length(a), automaton.length(b)));
            for (int state : byLength) {
                for (int slot = 0; slot < width; slot++) {
                    int target = automaton.next(state, slot);
                    moves[state * width + slot] = target == SuffixAutomaton.NONE
                            ? moves[automaton.link(state) * width + slot]
                            : (long) automaton.length(state) << 32 | target;
                }
            }
        }

        /** A reader that takes constant time for every symbol. */
        public Reader reader() {
            return new Walk() {
                @Override
                protected void step(int slot) {
                    long move = moves[state * width + slot];
                    state = (int) move;
                    length = Math.min(length, (int) (move >>> 32)) + 1;
                }
            };
        }
    }

    /** Holds the longest suffix of the text, below k symbols, that is a factor of the pattern. */
    public abstract class Walk implements Reader {
        protected int state;
        protected int length;

        /** Moves to the longest suffix that the slot extends. The start has an edge for every slot. */
        protected abstract void step(int slot);

        @Override
        public final int read(int slot) {
            if (slot == FOREIGN) {
                reset();
                return FOREIGN;
            }
            step(slot);
            if (length < k) {
                return FOREIGN;
            }
            int factor = factorOfState[state];
            length--;
            if (length == automaton.length(automaton.link(state))) {
                state = automaton.link(state);
            }
            return factor;
        }

        @Override
        public void reset() {
            state = 0;
            length = 0;
        }
    }
}
