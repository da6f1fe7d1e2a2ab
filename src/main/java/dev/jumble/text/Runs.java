package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;

/**
 * Stretches of a segment that are not empty and do not overlap, in order and numbered from 0. They hold what is rare or comes
 * in long runs: letters beside the four common ones, and lower case.
 */
public final class Runs implements Accountable {
    public static final Runs NONE = new Runs(new int[] {Integer.MAX_VALUE}, new int[1], 0, Allowance.UNLIMITED);

    private static final int BLOCK_BITS = 10;

    /** After the last comes one that no position reaches. */
    private final int[] starts;
    /** For each run, and for all, how many positions the earlier ones cover. */
    private final int[] covered;
    /** For each block of positions, the first run that ends after its start. */
    private final int[] firstRuns;

    private Runs(int[] starts, int[] covered, int length, Allowance memory) {
        this.starts = starts;
        this.covered = covered;
        firstRuns = memory.ints((length >>> BLOCK_BITS) + 1);
        for (int block = 0, run = 0; block < firstRuns.length; block++) {
            while (end(run) <= block << BLOCK_BITS) {
                run++;
            }
            firstRuns[block] = run;
        }
    }

    public int count() {
        return starts.length - 1;
    }

    /** Past the last run, {@code Integer.MAX_VALUE}. */
    public int start(int run) {
        return starts[Math.min(run, count())];
    }

    /** Past the last run, {@code Integer.MAX_VALUE}. */
    public int end(int run) {
        return run < count() ? starts[run] + covered[run + 1] - covered[run] : Integer.MAX_VALUE;
    }

    /** The first run that ends after a position, or {@link #count}. */
    public int after(int position) {
        int run = firstRuns[Math.min(position >>> BLOCK_BITS, firstRuns.length - 1)];
        while (starts[run] <= position && run < count() && end(run) <= position) {
            run++;
        }
        return run;
    }

    /** A quick test that most positions far from any run fail, and all positions in one pass. */
    boolean mayCover(int position) {
        return starts.length > 1 && starts[firstRuns[position >>> BLOCK_BITS]] <= position;
    }

    public boolean any(int from, int to) {
        return starts[after(from)] < to;
    }

    /** How many of the positions before one are covered. */
    public int before(int position) {
        int run = after(position);
        return covered[run] + Math.max(0, position - starts[run]);
    }

    /** Fills so many ints with a bit for each position from a given one, the first in the lowest. */
    public void mark(int from, int ints, int[] bits) {
        Arrays.fill(bits, 0, ints, 0);
        paint(from, ints, run -> true, bits);
    }

    /** Sets the bits of the runs that pass a test, clears those of the others, and leaves the rest. */
    public void paint(int from, int ints, IntPredicate set, int[] bits) {
        int size = ints * Integer.SIZE;
        for (int run = after(from); starts[run] - from < size && run < count(); run++) {
            int paint = set.test(run) ? -1 : 0;
            int end = Math.min(size, end(run) - from);
            for (int at = Math.max(0, starts[run] - from); at < end; at = (at | 31) + 1) {
                int mask = (-1 << at) & (end > (at | 31) ? -1 : ~(-1 << end));
                bits[at >>> 5] = (bits[at >>> 5] & ~mask) | (paint & mask);
            }
        }
    }

    public boolean coversTheSameAs(Runs other) {
        return Arrays.equals(starts, other.starts) && Arrays.equals(covered, other.covered);
    }

    void write(StoredArrays.Sink file) throws IOException {
        file.write(count());
        file.write(starts, count());
        file.write(covered, count() + 1);
    }

    static Runs read(StoredArrays.Source file, int length, Allowance memory) throws IOException {
        int count = file.number();
        Allowance kept = count == 0 ? Allowance.UNLIMITED : memory;
        int[] starts = file.fill(kept.ints(count + 1), count);
        int[] covered = file.fill(kept.ints(count + 1), count + 1);
        starts[count] = Integer.MAX_VALUE;
        return count == 0 ? NONE : new Runs(starts, covered, length, memory);
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return count() == 0 ? 0 : 2 * array.applyAsLong(4L * starts.length) + array.applyAsLong(4L * firstRuns.length);
    }

    /** Takes runs in order. */
    public static final class Builder {
        private final Allowance memory;
        private int[] starts = {};
        private int[] covered = {};
        private int count;
        private int end = -1;

        public Builder(Allowance memory) {
            this.memory = memory;
        }

        int count() {
            return count;
        }

        /** Whether the last run ends just here. */
        boolean reaches(int position) {
            return end == position;
        }

        /** Adds a stretch, as part of the last run if it touches that. */
        public void add(int from, int to) {
            if (from < to && reaches(from)) {
                covered[count] += to - from;
                end = to;
            } else if (from < to) {
                addApart(from, to);
            }
        }

        void addApart(int from, int to) {
            if (count + 1 >= starts.length) {
                resize(count + count / 2 + 8);
            }
            starts[count++] = from;
            covered[count] = covered[count - 1] + to - from;
            end = to;
        }

        private void resize(int size) {
            starts = memory.resized(starts, size);
            covered = memory.resized(covered, size);
        }

        /** For a segment of so many positions. */
        public Runs build(int length) {
            if (count == 0) {
                return NONE;
            }
            resize(count + 1);
            starts[count] = Integer.MAX_VALUE;
            return new Runs(starts, covered, length, memory);
        }
    }
}
