package dev.jumble.api;

import dev.jumble.limits.Refusal;
import dev.jumble.query.ResultKind;
import java.util.Objects;

/** What is wrong with a query whatever the text: fields out of range, and fields that do not go together. */
record SearchChecks(SearchRequest query) {
    private static final int LONGEST_NAME = 256;

    private static final int MOST_NEAREST = 1000;

    void alone() {
        check(query.outputFormat() != OutputFormat.JSON);
    }

    void inBatch(boolean exports) {
        check(exports || query.outputFormat() != OutputFormat.JSON);
        Fields.forbid(
                query.outputFormat() != OutputFormat.JSON,
                "format",
                "in one query of a batch, which takes one for all");
        Fields.forbid(query.timeoutMs() != null, "timeoutMs", "in one query of a batch, which takes one for all");
        Fields.forbid(query.texts() != null, "texts", "in a batch");
    }

    private void check(boolean exports) {
        target();
        Fields.within(query.mergeGap(), "mergeGap", 0, Integer.MAX_VALUE, 0);
        Fields.within(query.minRegionLength(), "minRegionLength", 0, Integer.MAX_VALUE, 0);
        if (query.name() != null && (query.name().isEmpty() || query.name().length() > LONGEST_NAME)) {
            throw Refusal.invalid("name", "name must have 1 to " + LONGEST_NAME + " characters.");
        }
        if (Fields.isSet(query.includeMass())) {
            Fields.forbid(query.mass() == null, "includeMass", "without mass");
            Fields.forbid(query.merges(), "includeMass", "with merged regions, which have no one mass");
        }
        if (query.maskWith() != null) {
            Fields.forbid(query.format() != OutputFormat.MASKED, "maskWith", "unless format is masked");
            if (!query.maskWith().matches("[A-Za-z*.-]")) {
                throw Refusal.invalid(
                        "maskWith",
                        "maskWith must be one letter, '*', '.' or '-', not " + Refusal.quote(query.maskWith()) + ".");
            }
        }
        if (Fields.isSet(query.circular())) {
            Fields.forbid(query.start() != null, "start", "with circular");
            Fields.forbid(query.end() != null, "end", "with circular");
            Fields.forbid(query.merges(), "merge", "with circular");
        }
        if (query.resultKind() == ResultKind.NEAREST) {
            Fields.forbid(query.merges(), "merge", "with nearest, whose windows do not overlap");
            Fields.within(query.limit(), "limit", 1, MOST_NEAREST, 1);
        }
        result(exports);
    }

    private void target() {
        int kinds = (query.pattern() == null ? 0 : 1)
                + (query.counts() == null ? 0 : 1)
                + (query.composition() == null ? 0 : 1)
                + (query.mass() == null ? 0 : 1);
        if (kinds != 1) {
            throw Refusal.invalid(
                    "pattern",
                    "Give exactly one of pattern, counts, composition and mass; this query has " + kinds + ".");
        }
        int k = Fields.within(query.k(), "k", 1, Integer.MAX_VALUE, 1);
        Fields.forbid(query.pattern() == null && k != 1, "k", "without a pattern");
        if (query.pattern() == null && query.counts() == null) {
            String where = "with composition or mass";
            Fields.forbid(Fields.isSet(query.extended()), "extended", where);
            Fields.forbid(Fields.isSet(query.sameSupport()), "sameSupport", where);
            Fields.forbid(Objects.requireNonNullElse(query.maxDistance(), 0) != 0, "maxDistance", where);
            Fields.forbid(query.ignore() != null, "ignore", where);
            Fields.forbid(query.equate() != null, "equate", where);
            Fields.forbid(query.resultKind() == ResultKind.NEAREST, "result", "as nearest " + where);
        }
    }

    private void result(boolean exports) {
        Fields.limit(query.limit());
        Fields.within(query.histogram(), "histogram", 1, SearchRequest.MAX_BINS, 0);
        boolean lists = query.resultKind() == ResultKind.MATCHES;
        Fields.forbid(exports && !lists, "result", "with an export, which has every match");
        Fields.forbid(query.cursor() != null && (exports || !lists), "cursor", "where there are no pages");
        Fields.forbid(
                query.histogram() != null && (exports || !(lists || query.result() == ResultKind.COUNT)),
                "histogram",
                "unless result is matches or count, in JSON");
    }
}
