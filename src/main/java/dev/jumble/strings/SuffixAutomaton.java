package dev.jumble.strings;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * The least automaton that reads every factor of a word. It has at most 2m states and 3m edges, and takes expected
 * linear time to build. State 0 is the start; a state stands for the factors longer than its link's {@link #length}
 * and no longer than its own.
 */
public final class SuffixAutomaton {
    /** No such state. */
    public static final int NONE = -1;

    private final int[] lengths;
    private final int[] links;

    private final Long2IntOpenHashMap edges;
    private int states = 1;

    /** An upper bound on the bytes that the automaton of a word takes, while it is built and after. */
    public static long bytesFor(int length) {
        return 256 + 150L * length;
    }

    /** @param word non-negative symbols */
    public SuffixAutomaton(int[] word) {
        int capacity = 2 * word.length + 1;
        lengths = new int[capacity];
        links = new int[capacity];

        edges = new Long2IntOpenHashMap(3 * word.length);
        edges.defaultReturnValue(NONE);
        links[0] = NONE;
        Labels labels = new Labels(capacity, 3 * word.length + 1);
        int last = 0;
        for (int symbol : word) {
            last = extend(last, symbol, labels);
        }
    }

    /** Each state's edge labels as a linked list, which a clone needs to copy its edges. */
    private static final class Labels {
        final int[] first;
        final int[] following;
        final int[] symbols;
        int size = 1;

        Labels(int states, int edges) {
            first = new int[states];
            following = new int[edges];
            symbols = new int[edges];
        }
    }

    private int extend(int last, int symbol, Labels labels) {
        int whole = states++;
        lengths[whole] = lengths[last] + 1;
        int state = last;
        for (; state != NONE && next(state, symbol) == NONE; state = links[state]) {
            addEdge(state, symbol, whole, labels);
        }
        if (state == NONE) {
            return whole;
        }
        int target = next(state, symbol);
        if (lengths[target] == lengths[state] + 1) {
            links[whole] = target;
            return whole;
        }
        int clone = states++;
        lengths[clone] = lengths[state] + 1;
        links[clone] = links[target];
        for (int edge = labels.first[target]; edge != 0; edge = labels.following[edge]) {
            addEdge(clone, labels.symbols[edge], next(target, labels.symbols[edge]), labels);
        }
        for (; state != NONE && next(state, symbol) == target; state = links[state]) {
            edges.put(key(state, symbol), clone);
        }
        links[target] = clone;
        links[whole] = clone;
        return whole;
    }

    private void addEdge(int state, int symbol, int target, Labels labels) {
        edges.put(key(state, symbol), target);
        labels.symbols[labels.size] = symbol;
        labels.following[labels.size] = labels.first[state];
        labels.first[state] = labels.size++;
    }

    private static long key(int state, int symbol) {
        return (long) state << 32 | symbol;
    }

    public int states() {
        return states;
    }

    /** The length of a state's longest factor. */
    public int length(int state) {
        return lengths[state];
    }

    /** The state of the longest suffix of this state's factors that is not among them; NONE for the start. */
    public int link(int state) {
        return links[state];
    }

    /** Where a non-negative symbol leads, or NONE. */
    public int next(int state, int symbol) {
        return edges.get(key(state, symbol));
    }
}
