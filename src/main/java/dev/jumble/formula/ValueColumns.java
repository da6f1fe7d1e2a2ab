package dev.jumble.formula;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a table of values has.
 *
 * @param kmers whose counts follow the formulas
 * @param stranded whether some windows are read as their reverse complements
 * @param cumulative whether each value is the sum over the windows so far
 */
public record ValueColumns(
        Map<String, Formula> formulas, @Nullable Kmers kmers, boolean stranded, boolean cumulative) {
    public List<String> names() {
        return Stream.concat(formulas.keySet().stream(), kmers == null ? Stream.empty() : kmers.names().stream())
                .toList();
    }
}
