package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;
import java.util.Arrays;

/** Finds the windows of one length that meet a condition, in time linear in the text whatever that length. */
public final class ConditionMatcher implements Matcher {
    /** A batch is as long as lets all columns of a condition hold about so many values, which the first-level cache can. */
    private static final int VALUES_HELD = 1 << 15;

    private final Batch batch;
    private final Marks marks;
    private final int[] bits;
    private final int[] none;

    public ConditionMatcher(
            Segment segment,
            Vocabulary vocabulary,
            int length,
            Condition condition,
            CountKernel kernel,
            Meter meter,
            Allowance memory) {
        long nodes = condition
                .tests()
                .mapToLong(test ->
                        test.left().nodes().count() + test.right().nodes().count())
                .sum();
        int capacity = (int) (Math.min(VALUES_HELD / nodes, segment.length()) + CountKernel.GROUP) & -CountKernel.GROUP;
        memory.charge(512 * nodes);
        batch = new Batch(segment, vocabulary, length, capacity, kernel, meter, memory);
        marks = new Compiler(batch).compile(condition);
        bits = batch.newBits();
        none = batch.newBits();
    }

    @Override
    public void find(int from, int to, Hits hits) {
        for (int start = from; start < to; start += batch.size) {
            batch.moveTo(start, Math.min(batch.capacity, to - start));
            marks.mark(bits);
            addMarked(hits);
        }
    }

    /** Passes over runs with no match, and adds a group at a time from there. */
    private void addMarked(Hits hits) {
        int end = batch.from + batch.size;
        for (int run = nextMarked(0); run < batch.runs; run = nextMarked(run)) {
            for (int last = Math.min(batch.runs, run + CountKernel.RUNS_IN_GROUP); run < last; run += 2) {
                int start = batch.from + CountKernel.RUN * run;
                hits.addBits(
                        start, Integer.toUnsignedLong(bits[run]) | (long) bits[run + 1] << Integer.SIZE, start, end);
            }
        }
    }

    /** The first even run, from an even one, that has a match or is followed by one that has. */
    private int nextMarked(int run) {
        int zeroes = run < batch.runs ? Arrays.mismatch(bits, run, batch.runs, none, run, batch.runs) : -1;
        return zeroes < 0 ? batch.runs : run + (zeroes & -2);
    }

    @Override
    public int firstCandidate(int from) {
        return marks.equals(Marks.NONE) ? Hits.NONE : from;
    }
}
