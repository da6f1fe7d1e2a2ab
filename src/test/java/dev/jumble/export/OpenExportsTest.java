package dev.jumble.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.search.SearchThreads;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class OpenExportsTest {
    private static final Rows ENDLESS =
            sheet -> !sheet.append("x".repeat(Sheet.PIECE)).isEmpty();

    private final MemoryBudget budget = new MemoryBudget(1 << 24);

    private String begin(OpenExports exports) {
        try (SearchThreads threads = new SearchThreads(1);
                Lease request = budget.lease()) {
            return exports.begin(threads.take(Deadline.never()), request, export -> ENDLESS)
                    .export();
        }
    }

    @Test
    void anExportWhoseReaderVanishedExpires() {
        OpenExports exports = new OpenExports(budget, "", Duration.ofNanos(-1));
        String id = begin(exports);
        assertThat(budget.used()).isPositive();

        exports.closeIdle();

        assertThat(budget.used()).isZero();
        assertThatThrownBy(() -> exports.next(id, budget.lease())).hasMessageContaining("Start it again");
    }

    @Test
    void oneThatIsStillReadStaysUntilItIsEnded() {
        OpenExports exports = new OpenExports(budget, "", Duration.ofHours(1));
        String id = begin(exports);

        exports.closeIdle();

        assertThat(exports.next(id, budget.lease()).export()).isEqualTo(id);
        exports.end(id);
        assertThat(budget.used()).isZero();
    }
}
