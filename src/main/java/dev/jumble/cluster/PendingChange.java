package dev.jumble.cluster;

import dev.jumble.limits.Refusal;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One client's change to one text, at the member that the client asked. Each attempt has a ticket, which is withdrawn before
 * the client hears anything. The first is taken as the request begins. After a pause no other is, so a change that came
 * meanwhile has the last word.
 */
final class PendingChange implements AutoCloseable {
    private final TextStore store;
    private final PauseWatch pauses;
    private final String textId;
    private final long began;
    private @Nullable Ticket unused;

    PendingChange(TextStore store, PauseWatch pauses, String textId) {
        this.store = store;
        this.pauses = pauses;
        this.textId = textId;
        began = pauses.tick();
        unused = issue();
    }

    <R> R attempt(Function<Ticket, R> change) {
        Ticket ticket = unused != null ? unused : issue();
        unused = null;
        try {
            return change.apply(ticket);
        } finally {
            store.withdraw(ticket);
        }
    }

    /** The look for a pause comes second: one that begins after it finds the ticket there for later changes to void. */
    private Ticket issue() {
        Ticket ticket = store.issue(textId);
        if (!pauses.isFresh(began)) {
            store.withdraw(ticket);
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "This member stood still for a while, and this request may have been overtaken. Nothing was changed. Send it again if it is still wanted.");
        }
        return ticket;
    }

    @Override
    public void close() {
        if (unused != null) {
            store.withdraw(unused);
        }
    }
}
