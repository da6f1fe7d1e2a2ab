package dev.jumble.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.limits.Refusal;
import org.junit.jupiter.api.Test;

/** The threads of a batch share one output, so a query can fail for its own reason just as another overfills it. */
class OutputTest {
    private final Refusal ownFault = Refusal.invalid("pattern", "pattern is empty.");
    private final Output output = new Output(new CountingAllowance());

    @Test
    void aFaultStandsInItsPlaceWhileThereIsRoom() {
        output.addItems(Output.MAX_ITEMS);
        output.add("a".repeat(Output.MAX_CHARS));

        assertThat(output.inPlace(null, ownFault).error().status()).isEqualTo(400);
    }

    @Test
    void tooManyMatchesAreNotBlamedOnAnotherQuery() {
        assertThatThrownBy(() -> output.addItems(Output.MAX_ITEMS + 1)).hasMessageContaining("matches");

        assertThatThrownBy(() -> output.inPlace(null, ownFault)).hasMessageContaining("matches");
    }

    @Test
    void tooMuchTextIsNotBlamedOnAnotherQuery() {
        assertThatThrownBy(() -> output.add("a".repeat(Output.MAX_CHARS + 1))).hasMessageContaining("characters");

        assertThatThrownBy(() -> output.inPlace(null, ownFault)).hasMessageContaining("characters");
    }
}
