package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Parser;
import dev.jumble.formula.Spelling;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.ValueBlock;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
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
    private final Allowance memory;
    private @Nullable Tabulator single;

    public Values(Map<String, @Nullable String> typed, Text text, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        this.memory = memory;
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

    /** For another thread, or for up to so many windows at once. */
    public Tabulator tabulator(int mostRows, Meter ownMeter) {
        return new Tabulator(formulas, text, mostRows, ownMeter, memory);
    }

    /** For a region of one record, as row 0 of a block that the next call fills anew. */
    public ValueBlock in(Region region) {
        single = single != null ? single : tabulator(1, meter);
        single.place(0, region.from(), region.to());
        single.compute(1);
        return single.values();
    }
}
