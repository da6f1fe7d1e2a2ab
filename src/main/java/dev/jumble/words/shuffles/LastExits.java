package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The edges by which a path through a whole {@link FactorGraph} leaves each vertex for the last time. They form a tree
 * towards the end, and every such tree is some path's. This draws one by Wilson's method, in proportion to the product
 * of its edges' counts.
 *
 * <p>A vertex whose edges all lead on to one other vertex, or back to itself, is merged into that one first. So a walk
 * never goes round a run, a periodic stretch or a dead end. The vertices that are left, but for the end, are the forks.
 */
final class LastExits {
    private static final int NONE = -1;

    private final FactorGraph graph;

    /** The fork, or the end, that every tree takes a vertex to first. A fork's is itself. */
    private final int[] leadsTo;

    /** Each edge's count, or 0 if it can only lead back to its source. */
    private final int[] weights;

    private final int[] exits;
    private final byte[] joined;

    LastExits(FactorGraph graph, Allowance memory, Meter meter) {
        this.graph = graph;
        leadsTo = memory.ints(graph.vertices());
        weights = memory.ints(graph.count.length);
        exits = memory.ints(graph.vertices());
        joined = memory.bytes(graph.vertices());
        Arrays.setAll(leadsTo, vertex -> vertex);
        // In the word's own tree, children are last seen before their parents. The end is last of all.
        long[] order = memory.longs(graph.vertices());
        Arrays.setAll(order, vertex -> (long) graph.lastSeen[vertex] << Integer.SIZE | vertex);
        LongArrays.radixSort(order);
        for (int i = 0; i < order.length - 1; i++) {
            mergeUnlessFork((int) order[i], meter);
        }
        memory.free(order);
        for (int vertex = 0; vertex < leadsTo.length; vertex++) {
            leadsTo[vertex] = find(vertex);
            meter.spend(1);
        }
    }

    private void mergeUnlessFork(int vertex, Meter meter) {
        int onward = NONE;
        boolean fork = false;
        for (int edge = graph.firstEdge[vertex]; edge < graph.firstEdge[vertex + 1]; edge++) {
            int next = find(graph.target[edge]);
            if (next != vertex) {
                weights[edge] = graph.count[edge];
                fork |= onward != NONE && onward != next;
                onward = next;
            }
            meter.spend(1);
        }
        leadsTo[vertex] = fork ? vertex : onward;
    }

    private int find(int from) {
        int vertex = from;
        while (leadsTo[vertex] != vertex) {
            leadsTo[vertex] = leadsTo[leadsTo[vertex]];
            vertex = leadsTo[vertex];
        }
        return vertex;
    }

    boolean isFork(int vertex) {
        return leadsTo[vertex] == vertex && vertex != graph.end();
    }

    /** The fork, or the end, that an edge leads to. */
    int onward(int edge) {
        return leadsTo[graph.target[edge]];
    }

    int weight(int edge) {
        return weights[edge];
    }

    /** The last exit of each of the stops, by vertex, in an array that the next draw overwrites. The end has none. The urns are used up. */
    int[] draw(int[] stops, Urns urns, Dice dice, Meter meter) {
        for (int vertex : stops) {
            urns.fill(vertex, weights, NONE);
            boolean fork = isFork(vertex);
            joined[vertex] = (byte) (fork ? 0 : 1);
            exits[vertex] = fork || vertex == graph.end() ? NONE : urns.peek(vertex, dice);
            meter.spend(1);
        }
        for (int from : stops) {
            // A later exit overwrites an earlier one, which erases the walk's loops.
            for (int vertex = from; joined[vertex] == 0; vertex = onward(exits[vertex])) {
                exits[vertex] = urns.peek(vertex, dice);
                meter.spend(1);
            }
            for (int vertex = from; joined[vertex] == 0; vertex = onward(exits[vertex])) {
                joined[vertex] = 1;
            }
        }
        return exits;
    }
}
