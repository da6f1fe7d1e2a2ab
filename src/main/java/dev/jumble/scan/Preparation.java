package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Engine;
import dev.jumble.query.EngineName;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.Offer;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.Target;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A query on its way to a plan, with what engines may use to prepare for it.
 *
 * @param targets the query's, one for each strand that must be read
 */
public record Preparation(Text text, Query query, List<Target> targets, Kernel kernel, Allowance memory, Meter meter) {
    /** Setting a scan up costs about this much. */
    private static final double START_NANOS = 300;

    /** About how long it takes to read so many windows. */
    public static double scanNanos(long windows, double nanosPerWindow) {
        return START_NANOS + windows * nanosPerWindow;
    }

    /** An offer to read the query's whole region, with an engine made for each strand. */
    public Offer scan(EngineName name, double nanosPerWindow, Function<Target, Engine> engine) {
        return new Offer(
                targets.size() * scanNanos(query.length(), nanosPerWindow),
                () -> plan(name, nanosPerWindow, engine, MatchBounds.anywhereIn(query.region())));
    }

    public Plan plan(EngineName name, double nanosPerWindow, Function<Target, Engine> engine, MatchBounds bounds) {
        List<Engine> engines = new ArrayList<>(targets.size());
        targets.forEach(target -> engines.add(engine.apply(target)));
        return new Plan(
                name, engines, engines.size() == 1 || query.target().exactVector() != null, nanosPerWindow, bounds);
    }

    /** Each strand's Parikh vector, if the query asks for just that; otherwise none. */
    public List<ParikhVector> exactVectors() {
        List<ParikhVector> vectors = new ArrayList<>(targets.size());
        for (Target target : targets) {
            ParikhVector vector = target.exactVector();
            if (vector != null) {
                vectors.add(vector);
            }
        }
        return vectors;
    }
}
