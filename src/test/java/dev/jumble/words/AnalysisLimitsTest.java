package dev.jumble.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.CountingAllowance;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Refusal;
import dev.jumble.words.periods.PeriodEngine;
import dev.jumble.words.periods.PeriodLimits;
import dev.jumble.words.periods.Periods;
import dev.jumble.words.periods.Selection;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import net.jqwik.api.Example;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

class AnalysisLimitsTest {
    private static final Deadline NEVER = Deadline.never();
    private static final Deadline PAST = Deadline.after(Duration.ZERO);
    private static final Allowance FREE = Allowance.UNLIMITED;
    private static final Word SMALL = Words.word("abaababa");
    private static final Word MEDIUM = Words.word(Words.fibonacci(4181));
    private static final Word LONG = Words.uniform(1, 1_000_000, 4);

    private static Refusal refusal(ThrowingCallable call) {
        Refusal refusal = catchThrowableOfType(Refusal.class, call);
        assertThat(refusal).isNotNull();
        return refusal;
    }

    private static Map<String, BiConsumer<Deadline, Allowance>> analyses() {
        Map<String, BiConsumer<Deadline, Allowance>> analyses = new LinkedHashMap<>();
        for (PeriodEngine engine : PeriodEngine.values()) {
            analyses.put(
                    engine.label(),
                    (deadline, memory) ->
                            Periods.find(MEDIUM, Selection.ALL, engine, false, null, 1, deadline, memory));
        }
        analyses.put("powers", (deadline, memory) -> Powers.find(MEDIUM, 2, 2, 2000, null, 1, deadline, memory));
        analyses.put("complexity", (deadline, memory) -> Complexity.classes(MEDIUM, 2, 2000, deadline, memory));
        analyses.put(
                "compare", (deadline, memory) -> Comparison.of(LONG.letters(), MEDIUM.letters(), 2, deadline, memory));
        return analyses;
    }

    @Example
    void everyAnalysisStopsAtItsDeadline() {
        analyses()
                .forEach((name, analysis) -> assertThat(
                                refusal(() -> analysis.accept(PAST, FREE)).code())
                        .as(name)
                        .isEqualTo(Refusal.Code.TIMEOUT));
    }

    @Example
    void everyAnalysisStopsAtItsAllowance() {
        analyses()
                .forEach((name, analysis) -> assertThat(
                                refusal(() -> analysis.accept(NEVER, new CountingAllowance(10_000)))
                                        .code())
                        .as(name)
                        .isEqualTo(Refusal.Code.MEMORY_BUDGET));
    }

    @Example
    void millionsOfResultsAreCountedInLinearMemory() {
        for (String name : new String[] {"auto", "brute-force", "select", "powers", "complexity"}) {
            CountingAllowance memory = new CountingAllowance();
            analyses().get(name).accept(NEVER, memory);
            assertThat(memory.peak()).as(name).isBetween(8L * MEDIUM.length(), 48L * MEDIUM.length());
        }
    }

    @Example
    void workOutOfReachIsRefusedBeforeAnyOfItIsDone() {
        Allowance little = new CountingAllowance(10_000);
        for (PeriodEngine engine : PeriodEngine.values()) {
            assertTooLarge(() -> Periods.find(LONG, Selection.ALL, engine, false, null, 1, PAST, little), "at most");
        }
        assertTooLarge(
                () -> Periods.find(LONG, Selection.SMALLEST, PeriodEngine.AUTO, true, null, 1, PAST, little),
                PeriodLimits.MAX_HEAP_LENGTH + " symbols");
        assertTooLarge(() -> Powers.find(LONG, 1, 2, Integer.MAX_VALUE, null, 1, PAST, little), "maxRootLength");
        assertTooLarge(() -> Complexity.classes(LONG, 1, 50_000, PAST, little), Complexity.MAX_WINDOWS + " windows");
        assertTooLarge(() -> Complexity.classes(SMALL, 1, Integer.MAX_VALUE, PAST, little), "maxLength");
        assertTooLarge(() -> Word.requireWithinReach(Word.MAX_LENGTH + 1L), Word.MAX_LENGTH + " symbols");
    }

    private static void assertTooLarge(ThrowingCallable call, String named) {
        Refusal refusal = refusal(call);
        assertThat(refusal.code()).isEqualTo(Refusal.Code.TOO_LARGE);
        assertThat(refusal.detail()).contains(named);
    }

    @Example
    void offlineEnginesDeclineThePrefixes() {
        for (PeriodEngine engine : new PeriodEngine[] {PeriodEngine.BRUTE_FORCE, PeriodEngine.SELECT}) {
            assertThat(refusal(() -> Periods.find(SMALL, Selection.ALL, engine, true, null, 1, NEVER, FREE))
                            .code())
                    .isEqualTo(Refusal.Code.ENGINE_NOT_APPLICABLE);
        }
    }

    @Example
    void aBadArgumentIsBlamedByItsField() {
        int[] one = {1};
        assertBlames("word", () -> Word.of(new int[0], FREE));
        assertBlames("a", () -> Comparison.of(new int[0], one, 1, NEVER, FREE));
        assertBlames("b", () -> Comparison.of(one, new int[0], 1, NEVER, FREE));
        assertBlames("k", () -> Comparison.of(one, one, 0, NEVER, FREE));
        assertBlames("k", () -> Powers.find(SMALL, 0, 2, 1, null, 1, NEVER, FREE));
        assertBlames("minExponent", () -> Powers.find(SMALL, 1, 1, 1, null, 1, NEVER, FREE));
        assertBlames("maxRootLength", () -> Powers.find(SMALL, 1, 2, 0, null, 1, NEVER, FREE));
        assertBlames("limit", () -> Powers.find(SMALL, 1, 2, 1, null, 0, NEVER, FREE));
        assertBlames("k", () -> Complexity.classes(SMALL, -1, 1, NEVER, FREE));
        assertBlames("maxLength", () -> Complexity.classes(SMALL, 1, 0, NEVER, FREE));
    }

    private static void assertBlames(String field, ThrowingCallable call) {
        Refusal refusal = refusal(call);
        assertThat(refusal.code()).isEqualTo(Refusal.Code.INVALID_REQUEST);
        assertThat(refusal.field()).isEqualTo(field);
    }
}
