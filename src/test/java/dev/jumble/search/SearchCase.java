package dev.jumble.search;

import dev.jumble.RandomFormulas;
import dev.jumble.Samples;
import dev.jumble.formula.Condition;
import dev.jumble.formula.Parser;
import dev.jumble.limits.Allowance;
import dev.jumble.query.Composition;
import dev.jumble.query.EngineName;
import dev.jumble.query.Extent;
import dev.jumble.query.Letters;
import dev.jumble.query.Match;
import dev.jumble.query.Merge;
import dev.jumble.query.Phrase;
import dev.jumble.query.Query;
import dev.jumble.query.ReadingMode;
import dev.jumble.query.ResultKind;
import dev.jumble.query.Strand;
import dev.jumble.query.Target;
import dev.jumble.query.Tolerance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A random text and a random query on it, with the answer that the definitions give. If it has a distance and is not merged, {@code ranked} has each match on its nearer strand. */
record SearchCase(
        List<List<String>> records,
        Text text,
        Target target,
        Strand strand,
        Region region,
        Merge merge,
        ReadingMode reading,
        List<Match> ranked,
        List<Match> expected) {
    enum Kind {
        EXACT,
        APPROXIMATE,
        K_ABELIAN,
        COMPOSITION,
        FORMULA,
        MASS
    }

    /** @param plain whether the query takes the whole text, as some indexes need */
    static SearchCase random(Random random, Kind kind, boolean plain, String letters) {
        Alphabet alphabet = letters != null || random.nextInt(3) == 0
                ? Alphabet.UNICODE
                : random.nextInt(4) == 0 ? Alphabet.TOKENS : Alphabet.DNA;
        int length = new int[] {1, 17, 70, 300, 700}[random.nextInt(5)];
        String whole = letters != null
                ? Samples.word(random, length, letters)
                : alphabet == Alphabet.DNA ? dna(random, length) : Samples.word(random, length);
        List<String> symbols = whole.codePoints().mapToObj(Character::toString).toList();
        int[] cuts = IntStream.concat(IntStream.of(0, length), random.ints(random.nextInt(4), 0, length + 1))
                .sorted()
                .toArray();
        List<List<String>> records = IntStream.range(1, cuts.length)
                .mapToObj(i -> symbols.subList(cuts[i - 1], cuts[i]))
                .toList();
        int longest = records.stream().mapToInt(List::size).max().orElseThrow();
        String gap = alphabet == Alphabet.TOKENS ? " " : "";
        Text text = Samples.text(
                new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? Segment.MAX_LENGTH : longest),
                alphabet,
                records.stream().map(record -> String.join(gap, record)).toArray(String[]::new));

        Strand strand = alphabet == Alphabet.DNA ? List.of(Strand.values()).get(random.nextInt(3)) : Strand.FORWARD;
        Region region = Region.all(text);
        boolean ofWholeRecords = true;
        List<String> inRegion = List.of();
        if (!plain && random.nextInt(3) == 0) {
            int record = random.nextInt(records.size());
            int size = records.get(record).size();
            boolean nearlyAll = random.nextBoolean();
            int end = nearlyAll ? Math.max(0, size - random.nextInt(2)) : random.nextInt(size + 1);
            int from = nearlyAll ? Math.min(end, random.nextInt(2)) : random.nextInt(end / 2 + 1);
            region = Region.inRecord(text, "r" + record, (long) from, (long) end);
            ofWholeRecords = end - from == size;
            inRegion = records.get(record).subList(from, end);
        }
        int m = 1 + random.nextInt(Math.min(length, random.nextBoolean() ? 8 : random.nextBoolean() ? 40 : 200));
        int start = random.nextInt(length - m + 1);
        List<String> piece = new ArrayList<>(symbols.subList(start, start + m));
        // Only what fills the region can tell it from a whole record.
        boolean fillsRegion = !inRegion.isEmpty() && inRegion.size() <= 200 && random.nextBoolean();
        if (fillsRegion) {
            piece = new ArrayList<>(inRegion);
            m = piece.size();
        }
        if (random.nextInt(3) == 0) {
            piece.set(random.nextInt(m), random.nextInt(4) == 0 ? "Y" : symbols.get(random.nextInt(length)));
        }
        Letters typed = new Letters(text);
        boolean ofPattern = kind == Kind.EXACT || kind == Kind.APPROXIMATE || kind == Kind.K_ABELIAN;
        NaiveSearch.Rules rules = plain || (!fillsRegion && random.nextBoolean())
                ? NaiveSearch.Rules.PLAIN
                : rules(random, symbols, piece, ofPattern, ofWholeRecords, fillsRegion);
        List<String> kept = piece.stream()
                .filter(symbol -> !rules.ignored().contains(symbol))
                .toList();
        Function<List<String>, IntList> lettersOf = some -> some.isEmpty()
                ? IntList.of()
                : IntList.of(typed.of(new Phrase.Typed(String.join(gap, some)), "letters"));
        Sought sought = switch (kind) {
            case COMPOSITION -> composition(random, typed, piece, gap);
            case FORMULA -> formula(random, typed, piece, gap, rules.extent() != Extent.CIRCULAR);
            case MASS -> mass(random, typed, piece);
            default -> pattern(random, kind, lettersOf.apply(kept).toIntArray(), rules.equate(kept));
        };
        ReadingMode reading = new ReadingMode(
                lettersOf.apply(rules.ignored()),
                rules.equated().isEmpty() ? List.of() : List.of(lettersOf.apply(rules.equated())),
                rules.extent());
        List<Match> matches = NaiveSearch.matches(
                records, sought.judge, sought.target.length(), sought.longest, strand, region, rules, false);
        if (random.nextInt(3) > 0 || rules.extent() == Extent.CIRCULAR) {
            List<Match> ranked = ofPattern
                    ? NaiveSearch.matches(
                            records, sought.judge, sought.target.length(), sought.longest, strand, region, rules, true)
                    : null;
            return new SearchCase(records, text, sought.target, strand, region, null, reading, ranked, matches);
        }
        List<String> trim = random.nextBoolean() ? List.of() : piece.subList(0, Math.min(m, 2));
        Merge merge = random.nextBoolean()
                ? Merge.OVERLAPPING
                : new Merge(
                        new int[] {-1, 0, 3, 500}[random.nextInt(4)],
                        lettersOf.apply(trim),
                        random.nextInt(3) * m,
                        null);
        return new SearchCase(
                records,
                text,
                sought.target,
                strand,
                region,
                merge,
                reading,
                null,
                NaiveSearch.regions(
                        records, matches, merge.gap(), merge.trim().isEmpty() ? List.of() : trim, merge.minLength()));
    }

    private static NaiveSearch.Rules rules(
            Random random,
            List<String> symbols,
            List<String> piece,
            boolean ofPattern,
            boolean ofWholeRecords,
            boolean fillsRegion) {
        List<String> some = random.ints(3, 0, symbols.size())
                .mapToObj(symbols::get)
                .distinct()
                .toList();
        boolean ignores = ofPattern && random.nextBoolean() && !piece.stream().allMatch(some.get(0)::equals);
        return new NaiveSearch.Rules(
                ignores ? some.subList(0, 1) : List.of(),
                ofPattern && random.nextBoolean() ? some.subList(ignores ? 1 : 0, some.size()) : List.of(),
                random.nextInt(fillsRegion ? 2 : 6) == 0
                        ? Extent.WHOLE
                        : random.nextBoolean() && ofWholeRecords ? Extent.CIRCULAR : Extent.ANY);
    }

    /** Bases alone, with a rare code or a run of N, or with so many codes that digit weights are given up. */
    private static String dna(Random random, int length) {
        StringBuilder bases =
                new StringBuilder(Samples.word(random, length, random.nextInt(6) == 0 ? "ACGTNR" : "ACGT"));
        for (int runs = random.nextInt(3); runs > 0; runs--) {
            for (int at = random.nextInt(length), size = 1 + random.nextInt(2) * 40; size > 0 && at < length; size--) {
                bases.setCharAt(at++, 'N');
            }
        }
        return bases.toString();
    }

    private record Sought(Target target, NaiveSearch.Judge judge, int longest) {}

    private static Sought pattern(Random random, Kind kind, int[] letters, List<String> piece) {
        int k = kind == Kind.K_ABELIAN ? 2 + random.nextInt(random.nextInt(5) == 0 ? 20 : 3) : 1;
        boolean loose = kind != Kind.EXACT && k <= piece.size();
        boolean extended = loose && random.nextBoolean();
        Tolerance tolerance =
                new Tolerance(loose ? new int[] {0, 1, 2, 5, 12, 999}[random.nextInt(6)] : 0, random.nextInt(4) == 0);
        return new Sought(
                Target.pattern(letters, k, extended, tolerance),
                NaiveSearch.pattern(piece, k, extended, tolerance),
                piece.size());
    }

    private static Sought composition(Random random, Letters letters, List<String> piece, String gap) {
        List<Condition> groups = new ArrayList<>();
        Predicate<List<String>> accepts = window -> true;
        for (int i = random.nextInt(3); i >= 0; i--) {
            List<String> group = random.ints(1 + random.nextInt(3), 0, piece.size())
                    .mapToObj(piece::get)
                    .toList();
            int total = (int) piece.stream().filter(group::contains).count();
            int min = Math.max(0, total - random.nextInt(3));
            int max = total + random.nextInt(3);
            groups.add(Composition.range(
                    IntList.of(letters.of(new Phrase.Typed(String.join(gap, group)), "letters")), min, max));
            accepts = accepts.and(window -> {
                long count = window.stream().filter(group::contains).count();
                return min <= count && count <= max;
            });
        }
        Predicate<List<String>> all = accepts;
        return new Sought(
                new Composition(piece.size(), new Condition.Joined(true, groups)),
                window -> all.test(window) ? 0 : -1,
                piece.size());
    }

    private static Sought formula(
            Random random, Letters letters, List<String> piece, String gap, boolean mayTakeRecords) {
        RandomFormulas.Test test = new RandomFormulas(random, piece, gap).condition(2);
        Condition condition = Parser.condition(test.text(), "where", letters.spelling());
        boolean ofRecords = mayTakeRecords && random.nextInt(5) == 0;
        return new Sought(
                new Composition(ofRecords ? null : piece.size(), condition),
                window -> test.holds().test(window) ? 0 : -1,
                ofRecords ? NaiveSearch.WHOLE_RECORDS : piece.size());
    }

    /** Masses in tenths, which no double holds exactly, with windows that lie just on the bounds. */
    private static Sought mass(Random random, Letters letters, List<String> piece) {
        Map<String, Integer> tenths = new HashMap<>();
        piece.forEach(letter -> tenths.putIfAbsent(letter, 7 + random.nextInt(30)));
        Map<Integer, Double> weights = new HashMap<>();
        tenths.forEach((letter, weight) -> weights.put(letters.one(letter, "weights"), weight / 10.0));
        int value = random.nextInt(120);
        int tolerance = random.nextInt(3) * random.nextInt(20);
        int offset = random.nextInt(20) - 5;
        return new Sought(
                Samples.mass(value / 10.0, tolerance / 10.0, offset / 10.0, weights),
                window -> Math.abs(offset
                                        + window.stream()
                                                .mapToInt(letter -> tenths.getOrDefault(letter, 999))
                                                .sum()
                                        - value)
                                <= tolerance
                        ? 0
                        : -1,
                24);
    }

    Query query(ResultKind result, EngineName engine) {
        return new Query(target, strand, region, result, merge, engine, reading);
    }
}
