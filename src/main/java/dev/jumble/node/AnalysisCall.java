package dev.jumble.node;

import dev.jumble.answer.Shuffler;
import dev.jumble.api.AnalysisMessages.CompareRequest;
import dev.jumble.api.AnalysisMessages.CompareResult;
import dev.jumble.api.AnalysisMessages.ComplexityRequest;
import dev.jumble.api.AnalysisMessages.ComplexityResult;
import dev.jumble.api.AnalysisMessages.PeriodInfo;
import dev.jumble.api.AnalysisMessages.PeriodsRequest;
import dev.jumble.api.AnalysisMessages.PeriodsResult;
import dev.jumble.api.AnalysisMessages.PowerInfo;
import dev.jumble.api.AnalysisMessages.PowersRequest;
import dev.jumble.api.AnalysisMessages.PowersResult;
import dev.jumble.api.AnalysisMessages.PrefixInfo;
import dev.jumble.api.Attachment;
import dev.jumble.api.Cursor;
import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.ShuffleMessages.ShuffleRequest;
import dev.jumble.api.ShuffleMessages.ShuffleResult;
import dev.jumble.api.WordRequest;
import dev.jumble.export.OpenExports;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Meter;
import dev.jumble.request.WordReader;
import dev.jumble.text.Alphabet;
import dev.jumble.words.Comparison;
import dev.jumble.words.Complexity;
import dev.jumble.words.Power;
import dev.jumble.words.Powers;
import dev.jumble.words.Word;
import dev.jumble.words.periods.Period;
import dev.jumble.words.periods.PeriodEngine;
import dev.jumble.words.periods.Periods;
import dev.jumble.words.periods.PrefixPeriods;
import dev.jumble.words.periods.Selection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Analyses a word, given inline or stored. */
public sealed interface AnalysisCall<R> extends Call<R> {
    @Nullable
    WordRequest word();

    @Override
    default @Nullable String textId() {
        return WordRequest.textOf(word());
    }

    record Compare(CompareRequest query) implements AnalysisCall<CompareResult> {
        @Override
        public @Nullable WordRequest word() {
            return WordRequest.textOf(query.a()) != null ? query.a() : query.b();
        }

        @Override
        public CompareResult run(LocalNode node, Lease request) {
            Deadline deadline = node.deadline(query.timeoutMs(), request);
            WordReader words = new WordReader(node.texts(), request);
            int[] a = words.read(query.a(), "a", false);
            Alphabet first = words.alphabet();
            int[] b = words.read(query.b(), "b", false);
            if (first.isNucleotide() && words.alphabet().isNucleotide() && first != words.alphabet()) {
                // T and U are one letter, whichever way each text shows it.
                Arrays.setAll(b, i -> first.fold(b[i]));
            }
            Comparison found = Comparison.of(a, b, Objects.requireNonNullElse(query.k(), 1), deadline, request);
            return new CompareResult(
                    found.equivalent(), found.distance(), found.extendedEquivalent(), found.identical(), found.maxK());
        }
    }

    record FindPeriods(PeriodsRequest query) implements AnalysisCall<PeriodsResult> {
        @Override
        public @Nullable WordRequest word() {
            return query.word();
        }

        @Override
        public PeriodsResult run(LocalNode node, Lease request) {
            Deadline deadline = node.deadline(query.timeoutMs(), request);
            WordReader words = new WordReader(node.texts(), request);
            int[] symbols = words.read(query.word(), "word", true);
            Selection selection = Objects.requireNonNullElse(query.select(), Selection.ALL);
            Cursor cursor =
                    new Cursor(words.digest(), Objects.hash("periods", Arrays.hashCode(symbols), selection.name()));
            long[] after = query.cursor() == null ? null : cursor.read(query.cursor(), 2);
            Periods found = Periods.find(
                    Word.of(symbols, request),
                    selection,
                    Objects.requireNonNullElse(query.engine(), PeriodEngine.AUTO),
                    Fields.isSet(query.prefixes()),
                    after == null ? null : new Period((int) after[0], (int) after[1]),
                    Fields.limit(query.limit()),
                    deadline,
                    request);
            Period last = found.more() ? found.page().get(found.page().size() - 1) : null;
            List<PrefixPeriods> prefixes = found.prefixes();
            return new PeriodsResult(
                    found.count(),
                    found.page().stream().map(FindPeriods::info).toList(),
                    last == null ? null : cursor.write(last.head(), last.period()),
                    found.engine(),
                    prefixes == null
                            ? null
                            : prefixes.stream()
                                    .map(prefix ->
                                            new PrefixInfo(prefix.length(), prefix.count(), info(prefix.smallest())))
                                    .toList());
        }

        private static PeriodInfo info(Period period) {
            return new PeriodInfo(period.head(), period.period());
        }
    }

    record FindPowers(PowersRequest query) implements AnalysisCall<PowersResult> {
        @Override
        public @Nullable WordRequest word() {
            return query.word();
        }

        @Override
        public PowersResult run(LocalNode node, Lease request) {
            Deadline deadline = node.deadline(query.timeoutMs(), request);
            WordReader words = new WordReader(node.texts(), request);
            int[] symbols = words.read(query.word(), "word", true);
            int k = Objects.requireNonNullElse(query.k(), 1);
            int minExponent = Objects.requireNonNullElse(query.minExponent(), 2);
            int maxRootLength = Objects.requireNonNullElse(query.maxRootLength(), Integer.MAX_VALUE);
            Cursor cursor = new Cursor(
                    words.digest(), Objects.hash("powers", Arrays.hashCode(symbols), k, minExponent, maxRootLength));
            long[] after = query.cursor() == null ? null : cursor.read(query.cursor(), 2);
            Powers found = Powers.find(
                    Word.of(symbols, request),
                    k,
                    minExponent,
                    maxRootLength,
                    after == null ? null : new Power((int) after[0], (int) after[1], minExponent),
                    Fields.limit(query.limit()),
                    deadline,
                    request);
            Power last = found.more() ? found.page().get(found.page().size() - 1) : null;
            return new PowersResult(
                    found.count(),
                    found.page().stream()
                            .map(power -> new PowerInfo(power.start(), power.rootLength(), power.exponent()))
                            .toList(),
                    last == null ? null : cursor.write(last.start(), last.rootLength()));
        }
    }

    record CountClasses(ComplexityRequest query) implements AnalysisCall<ComplexityResult> {
        @Override
        public @Nullable WordRequest word() {
            return query.word();
        }

        @Override
        public ComplexityResult run(LocalNode node, Lease request) {
            Deadline deadline = node.deadline(query.timeoutMs(), request);
            Word word = Word.of(new WordReader(node.texts(), request).read(query.word(), "word", true), request);
            return new ComplexityResult(IntArrayList.wrap(Complexity.classes(
                    word,
                    Objects.requireNonNullElse(query.k(), 1),
                    Fields.required(query.maxLength(), "maxLength"),
                    deadline,
                    request)));
        }
    }

    record Shuffle(ShuffleRequest query, @Nullable Attachment regions, long seed)
            implements AnalysisCall<ShuffleResult>, Call.Exportable<ShuffleResult> {
        @Override
        public @Nullable WordRequest word() {
            return query.word();
        }

        @Override
        public OutputFormat format() {
            return OutputFormat.orJson(query.format());
        }

        @Override
        public @Nullable Integer timeoutMs() {
            return query.timeoutMs();
        }

        @Override
        public String fileName() {
            return "shuffled";
        }

        @Override
        public ShuffleResult run(LocalNode node, Lease request) {
            Meter meter = node.deadline(timeoutMs(), request).meter();
            return new Shuffler(query, regions, seed, new WordReader(node.texts(), request)).answer(meter, request);
        }

        @Override
        public OpenExports.Opening rows(LocalNode node, Lease request) {
            return new Shuffler(query, regions, seed, new WordReader(node.texts(), request))::rows;
        }
    }
}
