package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.words.Fingerprints;
import dev.jumble.words.PageSelector;
import dev.jumble.words.Word;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The abelian periods of a word. An engine gives them one period length at a time; selecting, counting and paging are
 * done here, once for all engines, in linear memory. {@link PeriodLimits} says how long a word each engine takes.
 *
 * @param count how many the selection holds on all pages
 * @param page some of them, by period and then by head
 * @param more whether any follow this page
 * @param engine the one that ran
 * @param prefixes a summary of all periods of each prefix, whatever the selection; null unless asked for
 */
public record Periods(
        long count,
        List<Period> page,
        boolean more,
        PeriodEngine engine,
        @Nullable List<PrefixPeriods> prefixes) {
    private static final int BYTES_PER_PREFIX = 64;

    /**
     * Counts the selected periods and lists one page of them.
     *
     * @param after the last period of the previous page; null for the first page
     */
    public static Periods find(
            Word word,
            Selection selection,
            PeriodEngine engine,
            boolean prefixes,
            @Nullable Period after,
            int limit,
            Deadline deadline,
            Allowance memory) {
        PageSelector<Period> page = new PageSelector<>(Period::key, after, limit, memory);
        PeriodEngine chosen = choose(engine, prefixes);
        PeriodLimits.require(word, selection, chosen);
        memory.charge(prefixes ? (long) BYTES_PER_PREFIX * word.length() : 0);
        List<PrefixPeriods> summaries = prefixes ? new ArrayList<>(word.length()) : null;
        Meter meter = deadline.meter();
        PeriodRows rows = switch (chosen) {
            case AUTO -> new SievedPeriods(word, Fingerprints.randomWeights(), memory, meter);
            case BRUTE_FORCE -> new BruteForcePeriods(word, memory, meter);
            case SELECT -> new SelectPeriods(word, memory, meter);
            case ARRAY -> new ArrayPeriods(word, memory, meter).read(summaries);
            case LIST -> new ListPeriods(word, memory, meter).read(summaries);
            case HEAP -> new HeapPeriods(word, memory, meter).read(summaries);
        };
        long count = select(rows, word.length(), selection, page, memory, meter);
        return new Periods(count, page.items(), page.hasMore(), chosen, summaries);
    }

    private static PeriodEngine choose(PeriodEngine engine, boolean prefixes) {
        if (prefixes && (engine == PeriodEngine.BRUTE_FORCE || engine == PeriodEngine.SELECT)) {
            throw new Refusal(
                    Refusal.Code.ENGINE_NOT_APPLICABLE,
                    "engine",
                    "The " + engine.label() + " engine is offline and does not see the periods of prefixes."
                            + " Use 'auto', 'array', 'list' or 'heap', or drop prefixes.");
        }
        return prefixes && engine == PeriodEngine.AUTO ? PeriodEngine.HEAP : engine;
    }

    private static long select(
            PeriodRows rows,
            int length,
            Selection selection,
            PageSelector<Period> page,
            Allowance memory,
            Meter meter) {
        int[] heads = memory.ints(PeriodRows.widest(length));
        Deduction deduction = selection == Selection.NONDEDUCIBLE ? new Deduction(rows, length, memory, meter) : null;
        long count = 0;
        for (int period = 1; period <= length; period++) {
            boolean onPage = page.admitsAny(PageSelector.key(period, 0), PageSelector.key(period, period - 1));
            int size = rows.nontrivial(period, heads);
            if (selection == Selection.ALL && !onPage) {
                size += rows.countTrivial(period, heads);
            } else if (selection != Selection.NONTRIVIAL) {
                size = rows.trivial(period, heads, size);
            }
            if (deduction != null) {
                size = deduction.strike(period, heads, size);
            }
            if (selection == Selection.SMALLEST && size > 0) {
                offer(period, heads, 1, page);
                return 1;
            }
            if (onPage) {
                offer(period, heads, size, page);
            }
            count += size;
        }
        return count;
    }

    private static void offer(int period, int[] heads, int size, PageSelector<Period> page) {
        for (int i = 0; i < size; i++) {
            if (page.admits(PageSelector.key(period, heads[i]))) {
                page.add(new Period(heads[i], period));
            }
        }
    }
}
