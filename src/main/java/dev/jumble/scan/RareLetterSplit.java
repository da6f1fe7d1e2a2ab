package dev.jumble.scan;

import dev.jumble.query.Hits;
import dev.jumble.query.Matcher;
import dev.jumble.text.DigitCounts;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;

/** Splits window starts into those whose windows hold only the four common letters and those with a rare one. */
final class RareLetterSplit {
    /** The sum of what is done with a range of starts. */
    interface Visitor {
        long visit(int from, int to);
    }

    private static final Visitor SKIP = (from, to) -> 0;

    private final Runs runs;
    private final int length;

    RareLetterSplit(DigitCounts digits, int length) {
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

    static Visitor finding(Matcher matcher, Hits hits) {
        return (from, to) -> {
            matcher.find(from, to, hits);
            return 0;
        };
    }

    long split(int from, int to, Visitor clear, Visitor rare) {
        long total = 0;
        for (int run = runs.after(from); from < to; run++) {
            int clearTo = Math.min(to, runs.start(run) - length + 1);
            if (from < clearTo) {
                total += clear.visit(from, clearTo);
                from = clearTo;
            }
            int rareTo = Math.min(to, runs.end(run));
            if (from < rareTo) {
                total += rare.visit(from, rareTo);
                from = rareTo;
            }
        }
        return total;
    }

    Matcher nearRareLetters(Matcher matcher) {
        return (from, to, hits) -> split(from, to, SKIP, finding(matcher, hits));
    }

    Matcher clearOfRareLetters(Matcher matcher) {
        Matcher listing = (from, to, hits) -> split(from, to, finding(matcher, hits), SKIP);
        if (!(matcher instanceof Matcher.Counting counting)) {
            return listing;
        }
        Visitor count = counting::count;
        return new Matcher.Counting() {
            @Override
            public void find(int from, int to, Hits hits) {
                listing.find(from, to, hits);
            }

            @Override
            public long count(int from, int to) {
                return split(from, to, count, SKIP);
            }
        };
    }
}
