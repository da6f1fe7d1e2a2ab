package dev.jumble.search;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.Client;
import dev.jumble.limits.Deadline;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class SearchThreadsTest {
    @Test
    void theFirstTaskToFailIsReportedEvenIfALaterOneFailsSooner() {
        AtomicReference<Thread> sooner = new AtomicReference<>();

        try (SearchThreads threads = new SearchThreads(2);
                SearchThreads.Seat seat = threads.take(Deadline.never())) {
            assertThatThrownBy(() -> seat.share(2, own -> task -> {
                        if (task == 0) {
                            Client.eventually("task 1 has failed", () -> hasGoneIdle(sooner.get()));
                        } else {
                            sooner.set(Thread.currentThread());
                        }
                        throw new IllegalStateException("task " + task);
                    }))
                    .hasMessage("task 0");
        }
    }

    private static boolean hasGoneIdle(Thread thread) {
        return thread != null && thread.getState() != Thread.State.RUNNABLE;
    }
}
