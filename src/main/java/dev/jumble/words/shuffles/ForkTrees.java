package dev.jumble.words.shuffles;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The number of ways in which the forks can pick their {@link LastExits}. By the matrix-tree theorem it is the
 * determinant of their Laplacian, which one elimination gives in time cubic in their number.
 */
final class ForkTrees {
    /** Products of residues of such primes can be summed a thousand times in a long before they are reduced. */
    private static final BigInteger PRIMES_FROM = BigInteger.ONE.shiftLeft(26);

    private final int size;

    /** The edges from each fork to each other, and in the last column to the end. */
    private final int[][] edges;

    private final Meter meter;

    /** @param forks in ascending order */
    ForkTrees(FactorGraph graph, LastExits exits, int[] forks, Allowance memory, Meter meter) {
        this.meter = meter;
        size = forks.length;
        // The edges, and one matrix that is being eliminated.
        memory.charge(12L * size * (size + 1));
        edges = new int[size][size + 1];
        for (int row = 0; row < size; row++) {
            for (int edge = graph.firstEdge[forks[row]]; edge < graph.firstEdge[forks[row] + 1]; edge++) {
                int column = Arrays.binarySearch(forks, exits.onward(edge));
                edges[row][column < 0 ? size : column] += exits.weight(edge);
            }
        }
    }

    /** The natural logarithm. Each pivot is found as the sum of the rest of its row, so that nothing cancels. */
    double log() {
        double[][] rows = Arrays.stream(edges)
                .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                .toArray(double[][]::new);
        double log = 0;
        for (int i = 0; i < size; i++) {
            double pivot = Arrays.stream(rows[i], i + 1, size + 1).reduce(0, Double::sum);
            log += StrictMath.log(pivot);
            for (int row = i + 1; row < size; row++) {
                double share = rows[row][i] / pivot;
                for (int column = i + 1; column <= size; column++) {
                    rows[row][column] += share * rows[i][column];
                }
                meter.spend(size - i);
            }
        }
        return log;
    }

    /** Exact: its remainders by enough primes, joined by the Chinese remainder theorem. */
    BigInteger count() {
        double bits = log() / StrictMath.log(2) + 2;
        BigInteger count = BigInteger.ZERO;
        BigInteger modulus = BigInteger.ONE;
        for (BigInteger prime = PRIMES_FROM; size > 0 && modulus.bitLength() <= bits; ) {
            prime = prime.nextProbablePrime();
            BigInteger missing =
                    BigInteger.valueOf(remainder(prime.longValue())).subtract(count);
            count = count.add(
                    modulus.multiply(missing.multiply(modulus.modInverse(prime)).mod(prime)));
            modulus = modulus.multiply(prime);
        }
        return size == 0 ? BigInteger.ONE : count;
    }

    private long remainder(long prime) {
        long[][] rows = new long[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                rows[row][column] = row == column ? Arrays.stream(edges[row]).sum() : -edges[row][column];
            }
        }
        long determinant = 1;
        for (int i = 0; i < size; i++) {
            int found = i;
            while (found < size && rows[found][i] % prime == 0) {
                found++;
            }
            if (found == size) {
                return 0;
            }
            long[] top = rows[found];
            rows[found] = rows[i];
            Arrays.setAll(top, column -> top[column] % prime);
            determinant = (found == i ? determinant : -determinant) * top[i] % prime;
            long inverse = BigInteger.valueOf(top[i])
                    .modInverse(BigInteger.valueOf(prime))
                    .longValue();
            for (int row = i + 1; row < size; row++) {
                subtract(rows[row], rows[row][i] % prime * inverse % prime, top, i + 1);
            }
        }
        return determinant;
    }

    private void subtract(long[] row, long times, long[] top, int from) {
        if (times != 0) {
            for (int column = from; column < size; column++) {
                row[column] -= times * top[column];
            }
            meter.spend(size - from);
        }
    }
}
