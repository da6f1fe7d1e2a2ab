package dev.jumble.scan.columns;

import dev.jumble.formula.Gauges;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The windows of one length that are being tested now, and what all their columns share. */
final class Batch {
    final Segment segment;
    final Vocabulary vocabulary;
    final int length;
    final Gauges gauges;
    final CountKernel kernel;
    final Meter meter;
    final Allowance memory;

    /** The most windows at a time, in whole groups of the kernel. */
    final int capacity;

    int from;
    int size;
    int runs;

    /** Tells a column that what it holds is of an earlier batch. */
    long number;

    Batch(
            Segment segment,
            Vocabulary vocabulary,
            int length,
            int capacity,
            CountKernel kernel,
            Meter meter,
            Allowance memory) {
        this.segment = segment;
        this.vocabulary = vocabulary;
        this.length = length;
        this.capacity = capacity;
        this.kernel = kernel;
        this.meter = meter;
        this.memory = memory;
        gauges = new Gauges(segment, vocabulary, meter, memory);
    }

    void moveTo(int start, int windows) {
        from = start;
        size = windows;
        runs = runsFor(windows);
        number++;
    }

    static int runsFor(int windows) {
        return (windows + CountKernel.RUN - 1) / CountKernel.RUN;
    }

    int[] newBits() {
        return memory.ints(runsFor(capacity));
    }

    /** Bits with room for the positions of two batches, and a group to spare. */
    int[] newSteps() {
        return memory.ints(2 * runsFor(capacity) + CountKernel.RUNS_IN_GROUP);
    }

    /** Sets the bit of each window whose number passes a test, and clears the others. */
    void mark(IntPredicate test, int[] bits) {
        Arrays.fill(bits, 0);
        for (int i = 0; i < size; i++) {
            bits[i >>> 5] |= test.test(i) ? 1 << i : 0;
        }
    }
}
