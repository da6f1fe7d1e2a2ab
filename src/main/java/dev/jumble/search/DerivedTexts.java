package dev.jumble.search;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.query.Extent;
import dev.jumble.query.Query;
import dev.jumble.text.Derivation;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts that the searches of one request derive from one stored text. Those of a batch that read it alike share one. Threads may share it. */
public final class DerivedTexts {
    /** A seam is never shorter, so that patterns of many lengths share one. */
    private static final int LEAST_SEAM = 1 << 10;

    /** Further ones are not kept, but made for each query. */
    private static final int MOST_KEPT = 4;

    private record Layout(Region region, IntList ignored, int seam) {}

    private record Key(Layout layout, List<IntList> equated) {}

    record Derived(Derivation derivation, @Nullable Text text) {}

    private final Text text;
    private final Allowance shared;
    private final Map<Key, Derived> kept = new ConcurrentHashMap<>();
    private final ReentrantLock lock = new ReentrantLock();

    public DerivedTexts(Text text, Allowance shared) {
        this.text = text;
        this.shared = shared;
    }

    /** What stands for each letter: the first of its group that the text has. */
    IntUnaryOperator representatives(List<IntList> groups) {
        Int2IntOpenHashMap of = new Int2IntOpenHashMap();
        for (IntList group : groups) {
            int first = group.intStream()
                    .filter(letter -> text.vocabulary().code(letter) != Vocabulary.ABSENT)
                    .findFirst()
                    .orElse(group.getInt(0));
            group.forEach((int letter) -> of.put(letter, first));
        }
        return letter -> of.getOrDefault(letter, letter);
    }

    /**
     * The text is null if no symbol is left. A thread that finds another at work makes its own, since waiting would hold a
     * seat that the other may need.
     */
    Derived of(Query query, List<IntList> equated, Meter meter, Allowance memory) {
        int seam = query.reading().extent() == Extent.CIRCULAR
                ? Math.max(LEAST_SEAM, query.target().longest())
                : 0;
        Key key = new Key(new Layout(query.region(), query.reading().ignored(), seam), equated);
        Derived known = kept.get(key);
        if (known != null || kept.size() >= MOST_KEPT || !lock.tryLock()) {
            return known != null ? known : derive(key, meter, memory);
        }
        try {
            return kept.computeIfAbsent(key, unused -> derive(key, meter, shared));
        } finally {
            lock.unlock();
        }
    }

    /** Whether a query's region leaves out a symbol of its record that is not ignored. The derived text cannot tell. */
    boolean cutsRecord(Query query, Allowance memory) {
        Region region = query.region();
        Records records = text.records();
        int record = records.at(region.from());
        return Stream.of(
                        new Region(records.offset(record), region.from()),
                        new Region(region.to(), records.offset(record + 1)))
                .filter(outside -> outside.length() > 0)
                .anyMatch(outside ->
                        outside.length() > ignoredIn(outside, query.reading().ignored(), memory));
    }

    private long ignoredIn(Region region, IntList ignored, Allowance memory) {
        int[] counts = text.parikhVector(region, memory);
        long total =
                text.vocabulary().codes(ignored).mapToLong(code -> counts[code]).sum();
        memory.free(counts);
        return total;
    }

    private Derived derive(Key key, Meter meter, Allowance memory) {
        Vocabulary vocabulary = text.vocabulary();
        BitSet ignored = new BitSet();
        vocabulary.codes(key.layout.ignored).forEach(ignored::set);
        Derivation derivation = new Derivation(text, key.layout.region, ignored, key.layout.seam, meter, memory);
        IntUnaryOperator letters = representatives(key.equated);
        return new Derived(
                derivation,
                derivation.isEmpty()
                        ? null
                        : derivation.derive(
                                code -> vocabulary.code(letters.applyAsInt(vocabulary.letter(code))), meter, memory));
    }
}
