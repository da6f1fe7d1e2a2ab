package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The number of words in a k-abelian class, by the BEST theorem: the trees of last exits, times the orders of each
 * vertex's other edges, over the orders of the copies of each edge. The trees take time cubic in the number of forks.
 *
 * @param exact null past {@link #MAX_FORKS} or {@link #MAX_EXACT_LENGTH}
 * @param log10 null past {@link #MAX_FORKS}
 */
public record ClassSize(
        @Nullable BigInteger exact, @Nullable Double log10) {
    public static final int MAX_FORKS = 256;
    public static final int MAX_EXACT_LENGTH = 10_000;

    /** From here on, the terms of Stirling's series that are left out are below 1e-13. */
    private static final int STIRLING_FROM = 32;

    static ClassSize of(FactorGraph graph, LastExits exits, int length, Allowance memory, Meter meter) {
        int[] forks = IntStream.range(0, graph.vertices())
                .filter(exits::isFork)
                .limit(MAX_FORKS + 1)
                .toArray();
        if (forks.length > MAX_FORKS) {
            return new ClassSize(null, null);
        }
        try (Scratch scratch = new Scratch(memory)) {
            ForkTrees trees = new ForkTrees(graph, exits, forks, scratch, meter);
            if (length > MAX_EXACT_LENGTH) {
                return new ClassSize(
                        null, Math.max(0, trees.log() + logOrders(graph, exits, meter)) / StrictMath.log(10));
            }
            BigInteger size = timesOrders(trees.count(), graph, exits, meter);
            BigDecimal rounded = new BigDecimal(size, MathContext.DECIMAL64);
            return new ClassSize(size, StrictMath.log10(rounded.unscaledValue().doubleValue()) - rounded.scale());
        }
    }

    private static BigInteger timesOrders(BigInteger trees, FactorGraph graph, LastExits exits, Meter meter) {
        BigInteger above = trees;
        BigInteger below = BigInteger.ONE;
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            above = above.multiply(product(1, freeEdges(graph, vertex)))
                    .multiply(BigInteger.valueOf(ownChoices(graph, exits, vertex)));
            meter.spend(1 + above.bitLength() / Integer.SIZE);
        }
        for (int copies : graph.count) {
            below = copies == 1 ? below : below.multiply(product(1, copies));
        }
        return above.divide(below);
    }

    private static double logOrders(FactorGraph graph, LastExits exits, Meter meter) {
        double sum = 0;
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            double own = logFactorial(freeEdges(graph, vertex)) + StrictMath.log(ownChoices(graph, exits, vertex));
            for (int edge = graph.firstEdge[vertex]; edge < graph.firstEdge[vertex + 1]; edge++) {
                own -= logFactorial(graph.count[edge]);
                meter.spend(STIRLING_FROM);
            }
            sum += own;
        }
        return sum;
    }

    /** The departures from a vertex that are not its last exit. */
    private static int freeEdges(FactorGraph graph, int vertex) {
        return graph.departures(vertex) - (vertex == graph.end() ? 0 : 1);
    }

    /** A merged vertex picks its last exit whatever the others pick. */
    private static int ownChoices(FactorGraph graph, LastExits exits, int vertex) {
        return vertex == graph.end() || exits.isFork(vertex)
                ? 1
                : IntStream.range(graph.firstEdge[vertex], graph.firstEdge[vertex + 1])
                        .map(exits::weight)
                        .sum();
    }

    private static BigInteger product(int first, int last) {
        if (first >= last) {
            return BigInteger.valueOf(first == last ? first : 1);
        }
        int middle = (first + last) / 2;
        return product(first, middle).multiply(product(middle + 1, last));
    }

    private static double logFactorial(int n) {
        if (n < STIRLING_FROM) {
            double factorial = 1;
            for (int i = 2; i <= n; i++) {
                factorial *= i;
            }
            return StrictMath.log(factorial);
        }
        double square = (double) n * n;
        return n * (StrictMath.log(n) - 1)
                + StrictMath.log(2 * Math.PI * n) / 2
                + (1 - (1 - 2 / (7 * square)) / (30 * square)) / (12.0 * n);
    }
}
