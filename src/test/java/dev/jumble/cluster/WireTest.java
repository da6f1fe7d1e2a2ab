package dev.jumble.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.jumble.api.OutputFormat;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import dev.jumble.node.ExportCall;
import dev.jumble.node.SearchCall;
import dev.jumble.node.TextCall;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class WireTest {
    private static final Call<String> DELETE = new TextCall.DeleteText("t");

    @Test
    void aChangeCrosses() {
        assertThat(Wire.readCall(Wire.write(DELETE))).isEqualTo(DELETE);
    }

    @Test
    void aCallInsideAnotherCrosses() {
        Call<?> export = new ExportCall.BeginExport(new SearchCall.SearchBatch("t", List.of(), OutputFormat.BED, 5), 7);
        assertThat(Wire.readCall(Wire.write(export))).isEqualTo(export);
    }

    @Test
    void aNameLoadsNoClassButACall() {
        assertThat(catchThrowableOfType(
                        Refusal.class,
                        () -> Wire.readCall("{\"@type\": \"java.io.File\"}".getBytes(StandardCharsets.UTF_8))))
                .hasMessageContaining("another version");
    }

    @Test
    void aRefusalCrossesWithItsReasonAndScope() {
        Refusal sent =
                new Refusal(Refusal.Code.MEMORY_BUDGET, Refusal.Reason.UNSERVED, Refusal.Scope.TEXT, "id", "Why.");

        Refusal got = catchThrowableOfType(Refusal.class, () -> Wire.readResult(DELETE, Wire.writeRefusal(sent)));

        assertThat(got)
                .extracting(Refusal::code, Refusal::reason, Refusal::scope, Refusal::field, Refusal::detail)
                .containsExactly(sent.code(), sent.reason(), sent.scope(), "id", "Why.");
    }
}
