package dev.jumble.index;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Progress;
import dev.jumble.limits.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The build of one segment's part of an index. The parts are built one after another, so only one needs scratch space.
 *
 * @param keptBytes about what the part takes
 * @param scratchBytes about what its build takes beyond that
 */
public record PartPlan<T extends Accountable>(
        double keptBytes, double scratchBytes, double steps, BiFunction<Allowance, Progress, T> builder) {
    public interface Assembly<T> {
        TextIndex of(List<T> parts, Allowance memory, Progress progress);
    }

    /** The share of the progress that is left for the assembly. */
    private static final double ASSEMBLY_SHARE = 0.02;

    public static <T extends Accountable> IndexPlan join(
            List<PartPlan<T>> plans, double assemblyBytes, Assembly<T> assembly) {
        double kept = plans.stream().mapToDouble(PartPlan::keptBytes).sum();
        double scratch =
                plans.stream().mapToDouble(PartPlan::scratchBytes).max().orElseThrow();
        double steps = plans.stream().mapToDouble(PartPlan::steps).sum();
        return new IndexPlan((long) (kept + Math.max(scratch, assemblyBytes)), steps, (memory, progress) -> {
            List<T> parts = new ArrayList<>();
            double share = (1 - ASSEMBLY_SHARE) / plans.size();
            for (PartPlan<T> plan : plans) {
                parts.add(plan.build(memory, progress.part(parts.size() * share, (parts.size() + 1) * share)));
            }
            return assembly.of(parts, memory, progress.part(1 - ASSEMBLY_SHARE, 1));
        });
    }

    private T build(Allowance memory, Progress progress) {
        try (Scratch scratch = new Scratch(memory)) {
            T part = builder.apply(scratch, progress);
            scratch.keep(part.footprint());
            return part;
        }
    }
}
