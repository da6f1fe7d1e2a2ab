package dev.jumble.online;

import dev.jumble.strings.PatternFactors;
import dev.jumble.strings.SuffixAutomaton;

/**
 * Names the pattern's factor that ends at each symbol, with at most two moves of the automaton for any one symbol and a
 * queue of k/2 symbols (Theorem 6).
 *
 * <p>Symbols wait in the queue while suffix links are followed. Call twice the queue's size plus the matched length the
 * <em>debt</em>. A symbol adds 2 and a move takes off at least 1, so the debt is below k between symbols. A match of
 * length k therefore finds the queue empty: the reader lags only while it has nothing to report.
 */
class RealTimeReader extends PatternFactors.Walk {
    private static final int MOVES_PER_SYMBOL = 2;

    private final SuffixAutomaton automaton;
    private final int[] queue;
    private int front;
    private int waiting;

    static long bytesFor(int k) {
        return 4L * capacity(k);
    }

    private static int capacity(int k) {
        return k / 2 + 1;
    }

    RealTimeReader(PatternFactors factors) {
        factors.super();
        automaton = factors.automaton();
        queue = new int[capacity(factors.k())];
    }

    @Override
    protected void step(int slot) {
        queue[wrap(front + waiting++)] = slot;
        for (int i = 0; i < MOVES_PER_SYMBOL && waiting > 0; i++) {
            move();
        }
    }

    /** Takes the first waiting symbol, or else one suffix link. The start has an edge for every slot. */
    void move() {
        int target = automaton.next(state, queue[front]);
        if (target == SuffixAutomaton.NONE) {
            state = automaton.link(state);
            length = automaton.length(state);
        } else {
            state = target;
            length++;
            front = wrap(front + 1);
            waiting--;
        }
    }

    private int wrap(int index) {
        return index < queue.length ? index : index - queue.length;
    }

    @Override
    public void reset() {
        super.reset();
        waiting = 0;
    }
}
