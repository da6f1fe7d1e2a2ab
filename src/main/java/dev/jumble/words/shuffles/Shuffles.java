package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.ArgumentChecks;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;

/**
 * Uniform draws from a word's k-abelian class, whose members are the paths through all of its {@link FactorGraph}. A draw
 * picks the {@link LastExits}, and takes each vertex's other edges in random order. It gives its symbols one by one, so
 * memory goes by the number of different factors and not by the word's length.
 */
public final class Shuffles {
    private final IntUnaryOperator symbolAt;
    private final int length;
    private final int sharedPrefix;
    private final FactorGraph graph;
    private final LastExits lastExits;
    private final int[] stops;
    private final Urns urns;
    private final Meter meter;

    /**
     * @param symbolAt the symbols of a non-empty word, which stay readable for as long as this is used
     * @param bound more than any symbol
     */
    public Shuffles(IntUnaryOperator symbolAt, int length, int bound, int k, Allowance memory, Meter meter) {
        ArgumentChecks.requireAtLeast("k", k, 1);
        this.symbolAt = symbolAt;
        this.length = length;
        this.meter = meter;
        sharedPrefix = Math.min(k, length) - 1;
        graph = FactorGraph.of(symbolAt, length, bound, sharedPrefix + 1, memory, meter);
        lastExits = new LastExits(graph, memory, meter);
        stops = graph.stops(memory);
        urns = new Urns(graph, memory);
    }

    public ClassSize classSize(Allowance memory) {
        return ClassSize.of(graph, lastExits, length, memory, meter);
    }

    /** The symbols of a random member. Beginning another draw spoils this one. */
    public PrimitiveIterator.OfInt draw(Dice dice) {
        int[] exits = lastExits.draw(stops, urns, dice, meter);
        for (int vertex : stops) {
            urns.fill(vertex, graph.count, exits[vertex]);
            meter.spend(1);
        }
        return new PrimitiveIterator.OfInt() {
            private int given;
            private int vertex = graph.isStop(graph.start()) ? graph.start() : FactorGraph.ON_CHAIN;

            /** On a chain, a place where the word has the vertex that was reached. */
            private int place;

            @Override
            public boolean hasNext() {
                return given < length;
            }

            @Override
            public int nextInt() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                meter.spend(1);
                if (given++ < sharedPrefix) {
                    return symbolAt.applyAsInt(given - 1);
                }
                if (vertex == FactorGraph.ON_CHAIN) {
                    vertex = graph.stopAt(++place);
                    return symbolAt.applyAsInt(place + sharedPrefix - 1);
                }
                int edge = urns.size(vertex) > 0 ? urns.take(vertex, dice) : exits[vertex];
                vertex = graph.target[edge];
                if (!graph.isStop(vertex)) {
                    place = graph.lastSeen[vertex];
                    vertex = FactorGraph.ON_CHAIN;
                }
                return graph.lastSymbol[edge];
            }
        };
    }
}
