package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Engine;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.MatchBounds;
import dev.jumble.query.Plan;
import dev.jumble.query.Query;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.scan.Preparation;
import dev.jumble.scan.simd.Kernel;
import dev.jumble.search.collect.SearchSpace;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Prepares searches. It holds no state, and reads only immutable texts and indexes. */
public final class Searcher {
    private final Kernel kernel;
    private final Granularity granularity;

    public Searcher(Kernel kernel) {
        this(kernel, Granularity.USUAL);
    }

    Searcher(Kernel kernel, Granularity granularity) {
        this.kernel = kernel;
        this.granularity = granularity;
    }

    /**
     * The search keeps the allowance, and charges it for as long as it is used.
     *
     * @param derived shared by the searches of one request
     */
    public Search prepare(IndexedText indexed, Query query, DerivedTexts derived, Allowance memory, Meter meter) {
        Text text = indexed.text();
        if (query.reading().derives()) {
            return prepareDerived(text, query, derived, memory, meter);
        }
        Preparation with = new Preparation(text, query, query.targets(text.alphabet()), kernel, memory, meter);
        return new Search(
                text,
                new SearchSpace(text, query.region(), query.reading().extent(), null),
                query,
                new Planner(indexed.indexes(), with).plan(),
                granularity,
                memory);
    }

    /** Each strand is planned on its own text, since letters that are equal on one need not be on the other. Both have one layout. */
    private Search prepareDerived(Text text, Query query, DerivedTexts texts, Allowance memory, Meter meter) {
        List<Plan> plans = new ArrayList<>();
        SearchSpace space = null;
        for (Strand strand :
                query.strand() == Strand.BOTH ? List.of(Strand.FORWARD, Strand.REVERSE) : List.of(query.strand())) {
            IntUnaryOperator read = strand == Strand.FORWARD ? letter -> letter : text.alphabet()::complement;
            List<IntList> groups = query.reading().equated().stream()
                    .<IntList>map(group ->
                            IntArrayList.toList(group.intStream().map(read).sorted()))
                    .sorted()
                    .toList();
            DerivedTexts.Derived derived = texts.of(query, groups, meter, memory);
            Text own = derived.text();
            if (own == null || (query.reading().extent() == Extent.WHOLE && texts.cutsRecord(query, memory))) {
                return new Search(
                        text,
                        new SearchSpace(text, query.region(), Extent.ANY, null),
                        query,
                        new Plan(
                                query.engine() == EngineName.AUTO ? EngineName.WINDOW : query.engine(),
                                List.of(Engine.NOTHING),
                                true,
                                1,
                                MatchBounds.NO_MATCH),
                        granularity,
                        memory);
            }
            space = space != null
                    ? space
                    : new SearchSpace(own, Region.all(own), query.reading().extent(), derived.derivation());
            Target target = (strand == Strand.FORWARD
                            ? query.target()
                            : query.target().reverseComplement(text.alphabet()))
                    .replacing(texts.representatives(groups));
            Query single = new Query(
                    target, Strand.FORWARD, Region.all(own), query.result(), null, query.engine(), query.reading());
            Plan plan =
                    new Planner(List.of(), new Preparation(own, single, List.of(target), kernel, memory, meter)).plan();
            plans.add(on(own, space.text(), plan));
        }
        Plan first = plans.get(0);
        List<Engine> engines = plans.stream().map(plan -> plan.engines().get(0)).toList();
        return new Search(
                text,
                Objects.requireNonNull(space),
                query,
                new Plan(first.name(), engines, engines.size() == 1, first.nanosPerWindow(), first.bounds()),
                granularity,
                memory);
    }

    /** A plan that reads its own text's segment when it is given the one in that place of another. */
    private static Plan on(Text own, Text swept, Plan plan) {
        Engine engine = (segment, meter, memory) -> plan.engines()
                .get(0)
                .matcher(own.segments().get(swept.segments().indexOf(segment)), meter, memory);
        return new Plan(plan.name(), List.of(engine), true, plan.nanosPerWindow(), plan.bounds());
    }
}
