package dev.jumble.answer;

import dev.jumble.api.SearchResult;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Keeps one response within its limits, and charges it to the request as it grows. Threads may share one. */
public final class Output {
    /** The most matches in one response, over all queries of a batch or all texts of a search. */
    public static final int MAX_ITEMS = 1_000_000;

    /** The most characters of users' text in one response. */
    public static final int MAX_CHARS = 1 << 24;

    public static final int BYTES_PER_RESULT = 128;

    private static final int ORDINARY_DIGITS = 20;
    private static final int BYTES_PER_ITEM = 160;

    /** A result with a problem or a note, but for the characters of its detail. */
    private static final int BYTES_PER_REMARK = 288;

    private final Allowance memory;
    private final AtomicLong items = new AtomicLong();
    private final AtomicLong chars = new AtomicLong();

    public Output(Allowance memory) {
        this.memory = memory;
    }

    public void addItems(int count) {
        if (count > 0) {
            requireAtMost(items.addAndGet(count));
            memory.charge((long) BYTES_PER_ITEM * count);
        }
    }

    public static void requireAtMost(long items) {
        if (items > MAX_ITEMS) {
            throw Refusal.tooLarge(
                            "One response may hold " + MAX_ITEMS + " matches or counts, and this one would hold more."
                                    + " Lower limit, ask for result count, or split the request.")
                    .of(Refusal.Scope.REQUEST);
        }
    }

    public String add(String string) {
        requireCharsAtMost(chars.addAndGet(string.length()));
        memory.charge(2L * string.length());
        return string;
    }

    private static void requireCharsAtMost(long chars) {
        if (chars > MAX_CHARS) {
            throw Refusal.tooLarge(
                            "One response may hold " + MAX_CHARS + " characters of text, and this one would hold more."
                                    + " Lower limit, set includeText to false, or split the request.")
                    .of(Refusal.Scope.REQUEST);
        }
    }

    /** A record's name, which is short and so counts toward no limit. */
    String addName(String name) {
        memory.charge(48 + 2L * name.length());
        return name;
    }

    /** A region as users read it. */
    public String spell(Text text, Region region) {
        long building = 8 * Math.min(MAX_CHARS, region.length() * (text.alphabet() == Alphabet.TOKENS ? 16 : 1));
        if (region.length() > MAX_CHARS) {
            throw Refusal.tooLarge("One response may hold " + MAX_CHARS + " characters of text, and this stretch has "
                    + region.length() + " symbols. Ask for a shorter one, or set includeText to false.");
        }
        memory.charge(building);
        String spelled = add(text.spell(region, MAX_CHARS));
        memory.release(building);
        return spelled;
    }

    /** Throws the refusal of a limit that any thread has passed. */
    public void requireWithinLimits() {
        requireAtMost(items.get());
        requireCharsAtMost(chars.get());
    }

    void addBytes(long bytes) {
        memory.charge(bytes);
    }

    void addRemark(String detail) {
        memory.charge(BYTES_PER_REMARK + 2L * detail.length());
    }

    /** A fault of one query or one text stands in its place. Any other ends the whole request. */
    public SearchResult inPlace(@Nullable String textId, Refusal refusal) {
        if (refusal.scope() == Refusal.Scope.REQUEST) {
            throw refusal;
        }
        requireWithinLimits();
        addRemark(refusal.detail());
        return SearchResult.failed(textId, refusal);
    }

    /** Counts the values that are too long for an ordinary item as the response's text. */
    Map<String, @Nullable BigDecimal> addValues(Map<String, @Nullable BigDecimal> values) {
        for (BigDecimal value : values.values()) {
            if (value != null && value.precision() > ORDINARY_DIGITS) {
                add(value.toString());
            }
        }
        return values;
    }
}
