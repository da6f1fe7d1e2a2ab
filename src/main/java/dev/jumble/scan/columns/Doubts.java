package dev.jumble.scan.columns;

import dev.jumble.formula.Cancellation;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Measure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/** Finds the windows of a batch in which rounding may have decided a test, and has the gauges decide them one by one. */
final class Doubts {
    private final Batch batch;
    private final Condition.Test test;
    private final Map<Measure.Entropy, Compiler.Rounded> entropies = new HashMap<>();

    /** For each window, the least share of its operands that an operator has kept. */
    private final double[] kept;

    Doubts(Batch batch, Condition.Test test) {
        this.batch = batch;
        this.test = test;
        kept = batch.memory.doubles(batch.capacity);
        Arrays.fill(kept, 1);
    }

    /** An error stays within a test's tolerance unless a product, a quotient or a logarithm enlarges it. */
    static boolean canArise(Condition.Test test) {
        return Stream.concat(test.left().nodes(), test.right().nodes())
                .anyMatch(node -> enlarges(node) && node.nodes().skip(1).anyMatch(Doubts::rounds));
    }

    private static boolean enlarges(Formula node) {
        return node instanceof Formula.Log2
                || (node instanceof Formula.Operation operation
                        && (operation.operator() == Formula.Operator.MULTIPLY
                                || operation.operator() == Formula.Operator.DIVIDE));
    }

    private static boolean rounds(Formula node) {
        return node instanceof Formula.Log2
                || (node instanceof Formula.Measured measured && measured.measure() instanceof Measure.Entropy);
    }

    void watch(Measure.Entropy entropy, Compiler.Rounded column) {
        entropies.put(entropy, column);
    }

    void note(double[] left, double[] right, DoubleBinaryOperator share) {
        for (int i = 0; i < batch.size; i++) {
            kept[i] = Math.min(kept[i], share.applyAsDouble(left[i], right[i]));
        }
    }

    /** Corrects the marks that the test's two sides gave, and is then ready for the next batch. */
    void settle(double[] left, double[] right, int[] bits) {
        for (int i = 0; i < batch.size; i++) {
            if (Cancellation.mayBeEqual(left[i], right[i])
                    || (Cancellation.matters(kept[i], true) && Cancellation.matters(kept[i], mayBeRational(i)))) {
                boolean holds = batch.gauges.holds(test, batch.from + i, batch.from + i + batch.length);
                bits[i >>> 5] = holds ? bits[i >>> 5] | (1 << i) : bits[i >>> 5] & ~(1 << i);
            }
            kept[i] = 1;
        }
    }

    private boolean mayBeRational(int window) {
        for (Map.Entry<Measure.Entropy, Compiler.Rounded> entropy : entropies.entrySet()) {
            if (Cancellation.mayBeRational(
                    entropy.getValue().values()[window],
                    batch.length - entropy.getKey().length() + 1)) {
                return true;
            }
        }
        return false;
    }
}
