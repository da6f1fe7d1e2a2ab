package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Gauges;
import dev.jumble.formula.Parser;
import dev.jumble.formula.Spelling;
import dev.jumble.formula.Value;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Letters;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named formulas, computed in windows of one text. For one thread. */
public final class Values {
    public static final int MOST = 32;
    private static final int LONGEST_NAME = 128;

    /** What a character of a formula becomes in its tree, at most. */
    static final int BYTES_PER_CHARACTER = 96;

    private final Text text;
    private final Map<String, Formula> formulas = new LinkedHashMap<>();
    private final Letters letters;
    private final Meter meter;
    private final Scratch inSegment;
    private @Nullable Segment segment;
    private @Nullable Gauges gauges;

    public Values(Map<String, @Nullable String> typed, Text text, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        inSegment = new Scratch(memory);
        if (typed.size() > MOST) {
            throw Refusal.invalid("values", "values may have " + MOST + " formulas, not " + typed.size() + ".");
        }
        letters = new Letters(text);
        Spelling spelling = letters.spelling();
        typed.forEach((name, formula) -> {
            if (name.isBlank() || name.length() > LONGEST_NAME) {
                throw Refusal.invalid("values", "Each name in values must have 1 to " + LONGEST_NAME + " characters.");
            }
            String given = Fields.required(formula, "values[]");
            memory.charge((long) BYTES_PER_CHARACTER * Math.min(given.length(), Parser.MAX_CHARACTERS));
            formulas.put(name, Parser.formula(given, "values." + Refusal.quote(name), spelling));
        });
    }

    Collection<Formula> formulas() {
        return formulas.values();
    }

    /** What has read their symbols. */
    Letters letters() {
        return letters;
    }

    public int size() {
        return formulas.size();
    }

    /** For a region of one record. A value is null where it is undefined. */
    public Map<String, @Nullable BigDecimal> in(Region region) {
        Segment holder = text.segmentAt(region.from());
        if (gauges == null || !holder.equals(segment)) {
            inSegment.close();
            segment = holder;
            gauges = new Gauges(holder, text.vocabulary(), meter, inSegment);
        }
        Map<String, @Nullable BigDecimal> values = new LinkedHashMap<>(2 * formulas.size());
        for (Map.Entry<String, Formula> named : formulas.entrySet()) {
            Value value = gauges.value(
                    named.getValue(), (int) (region.from() - holder.offset()), (int) (region.to() - holder.offset()));
            values.put(named.getKey(), value.isDefined() ? value.toDecimal() : null);
        }
        return values;
    }
}
