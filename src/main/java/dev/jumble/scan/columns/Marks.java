package dev.jumble.scan.columns;

import dev.jumble.scan.simd.CountKernel;
import java.util.Arrays;
import java.util.List;

/** A test of all windows of a batch, with a bit for each. The bits past the batch's size are garbage. */
interface Marks {
    Marks ALL = bits -> Arrays.fill(bits, -1);
    Marks NONE = bits -> Arrays.fill(bits, 0);

    void mark(int[] bits);

    default Marks negated(Batch batch) {
        return equals(ALL)
                ? NONE
                : equals(NONE)
                        ? ALL
                        : bits -> {
                            mark(bits);
                            batch.kernel.select(bits, bits, 0, CountKernel.NEITHER_BIT, batch.runs, bits);
                        };
    }

    /** Once no window is left, the later parts are not tested. */
    static Marks all(List<Marks> parts, Batch batch) {
        List<Marks> needed = parts.stream().filter(part -> !part.equals(ALL)).toList();
        if (needed.size() <= 1 || needed.contains(NONE)) {
            return needed.isEmpty() ? ALL : needed.size() == 1 ? needed.get(0) : NONE;
        }
        int[] next = batch.newBits();
        return bits -> {
            needed.get(0).mark(bits);
            for (int part = 1; part < needed.size() && batch.nextMarked(bits, 0, batch.runs) < batch.runs; part++) {
                needed.get(part).mark(next);
                batch.retain(bits, next, batch.runs);
            }
        };
    }
}
