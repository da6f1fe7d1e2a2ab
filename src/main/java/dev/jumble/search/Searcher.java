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
import dev.jumble.text.Derivation;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Prepares searches. It holds no state, and reads only immutable texts and indexes. */
public final class Searcher {
    /** A chunk has room for windows of this part of its largest size at least, so that patterns of many lengths share it. */
    private static final int CHUNK_PER_REACH = 1 << 10;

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
        return new Search(text, null, query, new Planner(indexed.indexes(), with).plan(), granularity, memory);
    }

    /** Each strand is planned and derived apart, since letters that are equal on one need not be on the other. */
    private Search prepareDerived(Text text, Query query, DerivedTexts texts, Allowance memory, Meter meter) {
        List<Int2IntMap> replacements = new ArrayList<>();
        List<Target> targets = new ArrayList<>();
        for (Strand strand :
                query.strand() == Strand.BOTH ? List.of(Strand.FORWARD, Strand.REVERSE) : List.of(query.strand())) {
            boolean forward = strand == Strand.FORWARD;
            Int2IntMap replaced = representatives(
                    query.reading().equated(), forward ? letter -> letter : text.alphabet()::complement, text);
            replacements.add(replaced);
            targets.add((forward ? query.target() : query.target().reverseComplement(text.alphabet()))
                    .replacing(letter -> replaced.getOrDefault(letter, letter)));
        }
        BitSet ignored = new BitSet();
        text.vocabulary().codes(query.reading().ignored()).forEach(ignored::set);
        Derivation derivation = new Derivation(
                text,
                query.region(),
                ignored,
                replacements,
                query.reading().extent() == Extent.CIRCULAR,
                Math.max(
                        granularity.mostDerived() / CHUNK_PER_REACH,
                        query.target().longest()));
        Plan plan = !derivation.keepsAny(query.region(), memory)
                        || (query.reading().extent() == Extent.WHOLE && derivation.cutsRecord(memory))
                ? new Plan(
                        query.engine() == EngineName.AUTO ? EngineName.WINDOW : query.engine(),
                        List.of(Engine.NOTHING),
                        true,
                        1,
                        MatchBounds.NO_MATCH)
                : planApart(text, query, targets, memory, meter);
        return new Search(
                text,
                (position, size, spentOn, held) -> texts.at(derivation, position, size, spentOn, held),
                query,
                plan,
                granularity,
                memory);
    }

    private Plan planApart(Text text, Query query, List<Target> targets, Allowance memory, Meter meter) {
        List<Plan> plans = new ArrayList<>();
        for (Target target : targets) {
            Query single = new Query(
                    target, Strand.FORWARD, query.region(), query.result(), null, query.engine(), query.reading());
            plans.add(new Planner(List.of(), new Preparation(text, single, List.of(target), kernel, memory, meter))
                    .plan());
        }
        Plan first = plans.get(0);
        List<Engine> engines = plans.stream().map(plan -> plan.engines().get(0)).toList();
        return new Plan(
                first.name(),
                engines,
                engines.size() == 1,
                first.nanosPerWindow(),
                engines.stream().allMatch(Engine.NOTHING::equals) ? MatchBounds.NO_MATCH : first.bounds());
    }

    /** What stands for each equated letter, as a strand reads it: the commonest of its group, so that bases stay packed. */
    private static Int2IntMap representatives(List<IntList> groups, IntUnaryOperator read, Text text) {
        Comparator<Integer> rarestFirst = Comparator.comparingLong(letter -> {
            int code = text.vocabulary().code(letter);
            return code == Vocabulary.ABSENT ? -1 : text.count(code);
        });
        Int2IntMap of = new Int2IntOpenHashMap();
        for (IntList group : groups) {
            int commonest = group.intStream()
                    .map(read)
                    .sorted()
                    .boxed()
                    .max(rarestFirst)
                    .orElse(0);
            group.intStream().map(read).forEach(letter -> of.put(letter, commonest));
        }
        return of;
    }
}
