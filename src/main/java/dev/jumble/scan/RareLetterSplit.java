package dev.jumble.scan;

import dev.jumble.limits.Allowance;
import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;

/** Picks out the starts of the windows that hold a rare letter. */
public final class RareLetterSplit {
    private final Runs runs;
    private final int length;

    public RareLetterSplit(DigitCounts digits, int length) {
        runs = digits.planes().rare();
        this.length = length;
    }

    /** A pattern's counts of digits 0 to 3, and then of all other letters. */
    static int[] digitCounts(CodeCounts items, Planes planes) {
        int[] counts = new int[5];
        for (int item = 0; item < items.size(); item++) {
            int digit = planes.digit(items.code(item));
            counts[digit < 0 ? 4 : digit] += items.count(item);
        }
        return counts;
    }

    /** Asks a matcher about just those starts of a range. */
    void findNearRareLetters(Matcher matcher, int from, int to, Hits hits) {
        for (int run = runs.after(from); from < to && runs.start(run) - length + 1 < to; run++) {
            int first = Math.max(from, runs.start(run) - length + 1);
            from = Math.min(to, runs.end(run));
            matcher.find(first, from, hits);
        }
    }

    /** Asks a matcher about the windows with a rare letter that a faster one finds, which takes all windows of a range at once. */
    Matcher among(Matcher candidates, Matcher matcher) {
        Hits found = new Hits(Allowance.UNLIMITED);
        Matcher confirming = (from, to, hits) -> {
            for (int start = found.next(from); start < to; start = found.next(start + 1)) {
                matcher.find(start, start + 1, hits);
            }
        };
        return (from, to, hits) -> {
            int first = Math.max(from, runs.start(runs.after(from)) - length + 1);
            if (first < to) {
                found.reset(first, to, hits.maxDistance(), false);
                candidates.find(first, to, found);
                findNearRareLetters(confirming, first, to, hits);
            }
        };
    }

    /** Asks one matcher about the windows with no rare letter, and another about the rest. */
    public Matcher between(Matcher clear, Matcher rare) {
        return (from, to, hits) -> {
            for (int at = from, run = runs.after(from); at < to; run++) {
                int first = Math.max(at, Math.min(to, runs.start(run) - length + 1));
                if (at < first) {
                    clear.find(at, first, hits);
                }
                at = first < to ? Math.min(to, runs.end(run)) : to;
                if (first < at) {
                    rare.find(first, at, hits);
                }
            }
        };
    }
}
