package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;

/**
 * For each vertex of a graph, an urn that holds copies of its edges. Each urn is a Fenwick tree, so it takes one number
 * an edge however many copies there are, and a draw takes time logarithmic in the number of edges.
 */
final class Urns {
    private final int[] firstEdge;
    private final int[] sums;
    private final int[] sizes;

    Urns(FactorGraph graph, Allowance memory) {
        firstEdge = graph.firstEdge;
        sums = memory.ints(graph.count.length);
        sizes = memory.ints(graph.vertices());
    }

    /** Refills an urn with so many copies of each edge, less one of the edge that is held back, if it is this urn's. */
    void fill(int vertex, int[] copies, int heldBack) {
        int base = firstEdge[vertex] - 1;
        int edges = firstEdge[vertex + 1] - firstEdge[vertex];
        sizes[vertex] = 0;
        for (int node = 1; node <= edges; node++) {
            int sum = copies[base + node] - (base + node == heldBack ? 1 : 0);
            sizes[vertex] += sum;
            for (int step = 1; (node & step) == 0; step <<= 1) {
                sum += sums[base + node - step];
            }
            sums[base + node] = sum;
        }
    }

    int size(int vertex) {
        return sizes[vertex];
    }

    /** A random edge, which stays in the urn. */
    int peek(int vertex, Dice dice) {
        return draw(vertex, dice, 0);
    }

    int take(int vertex, Dice dice) {
        return draw(vertex, dice, 1);
    }

    /** The nodes that the descent does not pass are just those that cover the edge it ends at. */
    private int draw(int vertex, Dice dice, int taken) {
        int base = firstEdge[vertex] - 1;
        int edges = firstEdge[vertex + 1] - firstEdge[vertex];
        int rest = edges == 1 ? 0 : dice.below(sizes[vertex]);
        int passed = 0;
        for (int step = Integer.highestOneBit(edges); step > 0; step >>= 1) {
            if (passed + step <= edges) {
                int sum = sums[base + passed + step];
                // All ones if the edge is under this node. A branch would be guessed wrong half of the time.
                int under = (rest - sum) >> 31;
                sums[base + passed + step] = sum - (taken & under);
                rest -= sum & ~under;
                passed += step & ~under;
            }
        }
        sizes[vertex] -= taken;
        return base + passed + 1;
    }
}
