package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.CompositionRequest;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Parser;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Composition;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Letters;
import dev.jumble.query.Merge;
import dev.jumble.query.ParikhVector;
import dev.jumble.query.Phrase;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a search request in the terms of one text. */
public final class Queries {
    /** What a pattern's symbols take while they are cleaned and counted. */
    private static final int BYTES_PER_SYMBOL = 32;

    private final MassReader masses;
    private final Letters letters;
    private final Allowance memory;

    private Queries(Letters letters, MassReader masses, Allowance memory) {
        this.masses = masses;
        this.memory = memory;
        this.letters = letters;
    }

    /** For a request that has passed its own {@link SearchRequest#check}. */
    public static Query of(
            SearchRequest request,
            @Nullable Regions regions,
            Text text,
            Letters letters,
            MassReader masses,
            Allowance memory) {
        Strand strand = Objects.requireNonNullElse(request.strand(), Strand.FORWARD);
        if (strand != Strand.FORWARD && !text.alphabet().isNucleotide()) {
            throw Refusal.invalid(
                    "strand",
                    "Only dna and rna have a reverse strand, and this text's alphabet is "
                            + text.alphabet().label() + ".");
        }
        if (request.format() == OutputFormat.MASKED && !text.alphabet().isSequence()) {
            throw Refusal.invalid(
                    "format",
                    "Only dna, rna and protein can be masked, and this text's alphabet is "
                            + text.alphabet().label() + ".");
        }
        if (regions != null) {
            Fields.forbid(request.record() != null, "record", "with regions");
            Fields.forbid(request.start() != null, "start", "with regions");
            Fields.forbid(request.end() != null, "end", "with regions");
            Fields.forbid(Fields.isSet(request.circular()), "circular", "with regions");
        }
        // Whole records need no single matches, and regions are found sooner.
        boolean merges = request.merges() || (request.outputFormat().hasRecords() && !Fields.isSet(request.circular()));
        Queries reader = new Queries(letters, masses, memory);
        ReadingMode reading = reader.reading(request);
        return new Query(
                reader.target(
                        request, reading.ignored().isEmpty() ? IntSet.of() : new IntOpenHashSet(reading.ignored())),
                strand,
                Region.searched(text, request.record(), request.start(), request.end()),
                request.resultKind(),
                merges ? reader.merge(request) : null,
                Objects.requireNonNullElse(request.engine(), EngineName.AUTO),
                reading,
                regions == null ? null : regions.asSet());
    }

    private ReadingMode reading(SearchRequest request) {
        boolean ofRecords =
                request.composition() != null && request.composition().length() == null;
        Extent extent = Fields.isSet(request.whole())
                ? Extent.WHOLE
                : Fields.isSet(request.circular()) && !ofRecords ? Extent.CIRCULAR : Extent.ANY;
        Phrase ignore = request.ignore();
        if (ignore == null && request.equate() == null && extent == Extent.ANY) {
            return ReadingMode.PLAIN;
        }
        IntList ignored = ignore == null || ignore.equals(new Phrase.Typed(""))
                ? IntList.of()
                : distinct(letters.of(ignore, "ignore"));
        IntSet taken = new IntOpenHashSet(ignored);
        List<IntList> groups = new ArrayList<>();
        for (String typed : Objects.requireNonNullElse(request.equate(), List.<@Nullable String>of())) {
            IntList group = distinct(letters.of(new Phrase.Typed(Fields.required(typed, "equate[]")), "equate"));
            if (!group.intStream().allMatch(taken::add)) {
                throw Refusal.invalid(
                        "equate",
                        "A symbol of " + Refusal.quote(String.valueOf(typed))
                                + " is also ignored, or in another group of equate. Give each symbol once; groups that share one are one group.");
            }
            groups.add(group);
        }
        return new ReadingMode(ignored, groups, extent);
    }

    private IntList distinct(int[] symbols) {
        memory.charge((long) BYTES_PER_SYMBOL * symbols.length);
        return IntArrayList.toList(Arrays.stream(symbols).sorted().distinct());
    }

    private Target target(SearchRequest request, IntSet ignored) {
        boolean nearest = request.resultKind() == ResultKind.NEAREST;
        Tolerance tolerance = new Tolerance(
                Objects.requireNonNullElse(request.maxDistance(), nearest ? Integer.MAX_VALUE : 0),
                Fields.isSet(request.sameSupport()));
        if (request.pattern() != null) {
            int[] typed = letters.of(request.pattern(), "pattern");
            memory.charge((long) BYTES_PER_SYMBOL * typed.length);
            int[] pattern = ignored.isEmpty()
                    ? typed
                    : Arrays.stream(typed)
                            .filter(letter -> !ignored.contains(letter))
                            .toArray();
            if (pattern.length == 0) {
                throw Refusal.invalid("pattern", "pattern has only symbols that are ignored. Give at least one other.");
            }
            return Target.pattern(
                    pattern,
                    Objects.requireNonNullElse(request.k(), 1),
                    nearest || Fields.isSet(request.extended()),
                    tolerance);
        }
        if (request.counts() != null) {
            return new Target.Abelian(vector(request.counts(), ignored), tolerance);
        }
        return request.composition() != null
                ? composition(request.composition())
                : masses.read(
                        Objects.requireNonNull(request.mass()), Fields.isSet(request.circular()), letters, memory);
    }

    private ParikhVector vector(Map<String, @Nullable Long> counts, IntSet ignored) {
        int[] keys = new int[counts.size()];
        long[] values = new long[counts.size()];
        int size = 0;
        for (Map.Entry<String, @Nullable Long> entry : counts.entrySet()) {
            Long count = entry.getValue();
            if (count == null || count < 0) {
                throw Refusal.invalid(
                        "counts",
                        "The count of " + Refusal.quote(entry.getKey()) + " must be 0 or more, not " + count + ".");
            }
            keys[size] = letters.one(entry.getKey(), "counts");
            values[size] = ignored.contains(keys[size]) ? 0 : count;
            size++;
        }
        return ParikhVector.of(keys, values);
    }

    private Merge merge(SearchRequest request) {
        return new Merge(
                Objects.requireNonNullElse(request.mergeGap(), -1),
                request.trim() == null ? IntList.of() : IntArrayList.wrap(letters.of(request.trim(), "trim")),
                Objects.requireNonNullElse(request.minRegionLength(), 0),
                request.having() == null ? null : condition(request.having(), "having"));
    }

    private Composition composition(CompositionRequest request) {
        List<SearchRequest.@Nullable Range> ranges = Objects.requireNonNullElse(request.ranges(), List.of());
        if (ranges.size() > Composition.MAX_RANGES || (ranges.isEmpty() && request.where() == null)) {
            throw Refusal.invalid(
                    "composition",
                    "composition needs where, or from 1 to " + Composition.MAX_RANGES + " ranges, not " + ranges.size()
                            + ".");
        }
        List<Condition> parts = new ArrayList<>();
        for (SearchRequest.Range given : ranges) {
            SearchRequest.Range range = Fields.required(given, "composition.ranges[]");
            parts.add(Composition.range(
                    IntArrayList.wrap(letters.of(
                            Fields.required(range.letters(), "composition.ranges[].letters"), "composition")),
                    Objects.requireNonNullElse(range.min(), 0),
                    Objects.requireNonNullElse(range.max(), Integer.MAX_VALUE)));
        }
        if (request.where() != null) {
            parts.add(condition(request.where(), "composition.where"));
        }
        return new Composition(request.length(), new Condition.Joined(true, parts));
    }

    private Condition condition(String typed, String field) {
        memory.charge((long) Values.BYTES_PER_CHARACTER * Math.min(typed.length(), Parser.MAX_CHARACTERS));
        return Parser.condition(typed, field, letters.spelling());
    }
}
