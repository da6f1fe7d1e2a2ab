package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.formula.Formula;
import dev.jumble.formula.Kmers;
import dev.jumble.formula.Parser;
import dev.jumble.formula.Spelling;
import dev.jumble.formula.Tabulator;
import dev.jumble.formula.ValueBlock;
import dev.jumble.formula.ValueColumns;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** These, with what a profile adds to them. */
    public ValueColumns columns(ProfileRequest asked) {
        Kmers kmers =
                asked.kmers() == null ? null : new Kmers(text, asked.kmers(), Fields.isSet(asked.canonical()), memory);
        for (String word : kmers == null ? List.<String>of() : kmers.names()) {
            if (formulas.containsKey(word)) {
                throw Refusal.invalid(
                        "values",
                        Refusal.quote(word)
                                + " names both a formula and a word of kmers. Give the formula another name.");
            }
        }
        if (Fields.isSet(asked.stranded()) && !text.alphabet().isNucleotide()) {
            throw Refusal.invalid(
                    "stranded",
                    "Only dna and rna have a reverse strand, and this text's alphabet is "
                            + text.alphabet().label() + ".");
        }
        return new ValueColumns(formulas, kmers, Fields.isSet(asked.stranded()), Fields.isSet(asked.cumulative()));
    }

    /** For a region of one record, as row 0 of a block that the next call fills anew. */
    public ValueBlock in(Region region) {
        single = single != null
                ? single
                : new Tabulator(new ValueColumns(formulas, null, false, false), text, 1, meter, memory);
        single.place(0, region.from(), region.to());
        single.compute(1);
        return single.values();
    }
}
