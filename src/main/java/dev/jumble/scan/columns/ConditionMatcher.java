package dev.jumble.scan.columns;

import dev.jumble.formula.Condition;
import dev.jumble.formula.Measure;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.scan.simd.CountKernel;
import dev.jumble.text.Segment;
import dev.jumble.text.Vocabulary;

/** Finds the windows of one length that meet a condition, in time linear in the text whatever that length. */
public final class ConditionMatcher implements Matcher {
    /** A batch is as long as lets all columns of a condition hold about so many values, which the second-level cache can. */
    private static final int VALUES_HELD = 1 << 18;

    private final Batch batch;
    private final Marks marks;
    private final int[] bits;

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
                        .mapToLong(test -> test.left().nodes().count()
                                + test.right().nodes().count())
                        .sum()
                + condition
                        .measures()
                        .filter(Measure.DistinctLetters.class::isInstance)
                        .mapToLong(measure -> 3L * measure.letters().size())
                        .sum();
        int capacity = (int) (Math.min(VALUES_HELD / nodes, Math.min(Hits.MOST_STARTS - 1, segment.length()))
                        + CountKernel.GROUP)
                & -CountKernel.GROUP;
        memory.charge(512 * nodes);
        batch = new Batch(segment, vocabulary, length, capacity, kernel, meter, memory);
        marks = new Compiler(batch).compile(condition);
        bits = batch.newBits();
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
        int marked = batch.nextMarked(bits, run, batch.runs);
        return marked < batch.runs ? marked & -2 : marked;
    }

    @Override
    public int firstCandidate(int from) {
        return marks.equals(Marks.NONE) ? Hits.NONE : from;
    }
}
