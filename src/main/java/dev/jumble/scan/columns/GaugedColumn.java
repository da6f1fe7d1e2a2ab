package dev.jumble.scan.columns;

import dev.jumble.formula.Gauges;
import dev.jumble.formula.Measure;
import dev.jumble.scan.simd.CountKernel;

/** A count that a gauge reads window by window. */
final class GaugedColumn extends WindowColumn {
    private final Gauges.Gauge gauge;
    private final int steps;

    GaugedColumn(Batch batch, Measure measure, long most) {
        super(batch, 0, most);
        gauge = batch.gauges.of(measure);
        steps = 4 + measure.letters().size();
    }

    @Override
    void fill(int[] values) {
        for (int i = 0; i < batch.size; i++) {
            values[CountKernel.place(i)] = (int) gauge.in(batch.from + i, batch.from + i + batch.length);
        }
        batch.meter.spend((long) steps * batch.size);
    }

    @Override
    void fill(double[] values) {
        for (int i = 0; i < batch.size; i++) {
            values[i] = gauge.in(batch.from + i, batch.from + i + batch.length);
        }
        batch.meter.spend((long) steps * batch.size);
    }
}
