package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.words.SortedSuffixes;
import dev.jumble.words.Word;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A word's factors of length k - 1 as vertices, joined by its factors of length k. The word is a path that takes each
 * edge as often as its count says. Vertices and edges are numbered in lexicographic order, however they were found, and
 * finding them takes linear time.
 *
 * <p>Where factors are long, most vertices have one edge out. A path follows such a <em>chain</em> just as the word does, so it reads
 * the word there, and needs the graph only at the other vertices: the <em>stops</em>.
 */
final class FactorGraph {
    static final int ON_CHAIN = -1;

    /** A table this small is worth making for the shortest word. */
    private static final int SMALL_TABLE = 1 << 10;

    /** The edges out of a vertex run from its entry to just before the next. */
    final int[] firstEdge;

    /** Where each vertex last occurs in the word. */
    final int[] lastSeen;

    final int[] target;
    final int[] lastSymbol;
    final int[] count;

    /** For each place in the word, the stop that occurs there, or ON_CHAIN. Empty if every vertex counts as a stop. */
    private int[] stopAt = {};

    private int start;
    private int end;

    private FactorGraph(int vertices, int edges, Allowance memory) {
        firstEdge = memory.ints(vertices + 1);
        lastSeen = memory.ints(vertices);
        target = memory.ints(edges);
        lastSymbol = memory.ints(edges);
        count = memory.ints(edges);
    }

    /** For k from 1 to the word's length, and symbols from 0 to just before the bound. */
    static FactorGraph of(IntUnaryOperator symbolAt, int length, int bound, int k, Allowance memory, Meter meter) {
        long room = Math.max(SMALL_TABLE, length);
        long cells = 1;
        for (int i = 0; i < k && cells <= room; i++) {
            cells *= bound;
        }
        try (Scratch scratch = new Scratch(memory)) {
            FactorGraph graph = cells <= room
                    ? byTable(symbolAt, length, bound, k, scratch.ints((int) cells), scratch, memory, meter)
                    : bySorting(symbolAt, length, k, scratch, memory, meter);
            Arrays.setAll(
                    graph.firstEdge, vertex -> graph.firstEdge[vertex] + graph.firstEdge[Math.max(0, vertex - 1)]);
            return graph;
        }
    }

    /** Reads each factor as a number, and needs no copy of the word. */
    private static FactorGraph byTable(
            IntUnaryOperator symbolAt,
            int length,
            int base,
            int k,
            int[] counts,
            Allowance scratch,
            Allowance memory,
            Meter meter) {
        int[] seen = scratch.ints(counts.length / base);
        Arrays.fill(seen, -1);
        int first = 0;
        for (int i = 0; i < k - 1; i++) {
            first = first * base + symbolAt.applyAsInt(i);
        }
        int last = first;
        seen[first] = 0;
        for (int i = k - 1; i < length; i++) {
            int factor = last * base + symbolAt.applyAsInt(i);
            counts[factor]++;
            last = factor % seen.length;
            seen[last] = i - k + 2;
            meter.spend(1);
        }
        FactorGraph graph = new FactorGraph(
                (int) Arrays.stream(seen).filter(place -> place >= 0).count(),
                (int) Arrays.stream(counts).filter(count -> count > 0).count(),
                memory);
        int[] vertexOf = scratch.ints(seen.length);
        for (int factor = 0, vertex = 0; factor < seen.length; factor++) {
            if (seen[factor] >= 0) {
                graph.lastSeen[vertex] = seen[factor];
                vertexOf[factor] = vertex++;
            }
        }
        for (int factor = 0, edge = 0; factor < counts.length; factor++) {
            if (counts[factor] > 0) {
                graph.add(edge, vertexOf[factor / base], vertexOf[factor % seen.length], factor % base);
                graph.count[edge++] = counts[factor];
            }
            meter.spend(1);
        }
        graph.start = vertexOf[first];
        graph.end = vertexOf[last];
        return graph;
    }

    private static FactorGraph bySorting(
            IntUnaryOperator symbolAt, int length, int k, Allowance scratch, Allowance memory, Meter meter) {
        Word.requireWithinReach(length);
        int[] symbols = scratch.ints(length);
        Arrays.setAll(symbols, symbolAt);
        SortedSuffixes suffixes = new SortedSuffixes(Word.rankInPlace(symbols, scratch), scratch, meter);
        Word path = k == 1 ? new Word(scratch.ints(length + 1), 1) : suffixes.encoding(k - 1, scratch);
        int[] vertexAt = path.letters();
        int edges = 0;
        for (int i = 0; i <= length - k; i++) {
            edges += suffixes.shared(i) < k ? 1 : 0;
        }
        FactorGraph graph = new FactorGraph(path.alphabetSize(), edges, memory);
        for (int rank = 0, edge = -1; rank < length; rank++) {
            int i = suffixes.start(rank);
            if (i <= length - k) {
                if (suffixes.shared(i) < k) {
                    graph.add(++edge, vertexAt[i], vertexAt[i + 1], symbolAt.applyAsInt(i + k - 1));
                }
                graph.count[edge]++;
            }
            meter.spend(1);
        }
        graph.start = vertexAt[0];
        graph.end = vertexAt[vertexAt.length - 1];
        graph.stopAt = memory.ints(vertexAt.length);
        for (int i = 0; i < vertexAt.length; i++) {
            int vertex = vertexAt[i];
            graph.lastSeen[vertex] = i;
            graph.stopAt[i] = graph.firstEdge[vertex + 1] == 1 && vertex != graph.end ? ON_CHAIN : vertex;
            meter.spend(1);
        }
        return graph;
    }

    /** Counts the edge to its source. Those numbers are summed into {@link #firstEdge} once all are in. */
    private void add(int edge, int from, int to, int symbol) {
        firstEdge[from + 1]++;
        target[edge] = to;
        lastSymbol[edge] = symbol;
    }

    int vertices() {
        return lastSeen.length;
    }

    /** The vertex that the word begins with. */
    int start() {
        return start;
    }

    int end() {
        return end;
    }

    boolean isStop(int vertex) {
        return stopAt.length == 0 || firstEdge[vertex + 1] - firstEdge[vertex] != 1 || vertex == end;
    }

    /** In ascending order. */
    int[] stops(Allowance memory) {
        int[] stops = memory.ints(
                (int) IntStream.range(0, vertices()).filter(this::isStop).count());
        for (int vertex = 0, found = 0; found < stops.length; vertex++) {
            if (isStop(vertex)) {
                stops[found++] = vertex;
            }
        }
        return stops;
    }

    /** For a place in the word that a chain leads to: its stop, or ON_CHAIN. */
    int stopAt(int place) {
        return stopAt[place];
    }

    /** How often the word leaves a vertex. */
    int departures(int vertex) {
        return Arrays.stream(count, firstEdge[vertex], firstEdge[vertex + 1]).sum();
    }
}
