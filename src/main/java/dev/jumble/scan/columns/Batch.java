package dev.jumble.scan.columns;

import dev.jumble.formula.Gauges;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import java.util.Arrays;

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

    private final int[] none;

    int from;
    int size;
    int runs;

    /** Tells a column that what it holds is of an earlier batch. */
    long number;

    /** The runs that columns hold now, one after another. But for the time of {@link #pick}, these are all. */
    int picked;

    /** Which they are, unless they are all. */
    final int[] pickedRuns;

    /** Tells a column that it holds other runs. */
    long picking;

    private final CountKernel.Steps pickedSteps;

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
        none = newSteps();
        pickedRuns = newBits();
        pickedSteps = new CountKernel.Steps(newBits(), newBits(), newBits());
    }

    void moveTo(int start, int windows) {
        from = start;
        size = windows;
        runs = runsFor(windows);
        number++;
        picked = runs;
        picking++;
    }

    /** Has columns hold only the first so many {@link #pickedRuns} while it does some work. */
    void pick(int count, Runnable work) {
        picked = count;
        picking++;
        work.run();
        picked = runs;
        picking++;
    }

    /** The run that is at a place in the columns. */
    int run(int place) {
        return picked == runs ? place : pickedRuns[place];
    }

    /** The steps of the picked runs. They are good until the next call. */
    CountKernel.Steps picked(CountKernel.Steps all) {
        if (picked == runs) {
            return all;
        }
        for (int place = 0; place < picked; place++) {
            int run = pickedRuns[place];
            pickedSteps.firsts()[place] = all.firsts()[run];
            pickedSteps.entering()[place] = all.entering()[run];
            pickedSteps.leaving()[place] = all.leaving()[run];
        }
        return pickedSteps;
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

    /** The first of a range of runs that has a bit set, or the range's end. */
    int nextMarked(int[] bits, int from, int to) {
        int zeroes = from < to ? Arrays.mismatch(bits, from, to, none, from, to) : -1;
        return zeroes < 0 ? to : from + zeroes;
    }

    /** Keeps only the bits that others share. */
    void retain(int[] bits, int[] others, int count) {
        kernel.select(bits, others, 0, CountKernel.BOTH_BITS, count, bits);
    }
}
