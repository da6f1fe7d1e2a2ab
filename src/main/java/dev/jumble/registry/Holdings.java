package dev.jumble.registry;

import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.Holding.SetAside;
import dev.jumble.registry.Holding.Unserved;
import dev.jumble.store.TextStore;
import dev.jumble.store.UnreadableFileException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This process's texts by id, and how each gets from storage into memory. Whoever changes one holds its lock. */
final class Holdings {
    private static final Logger LOG = LoggerFactory.getLogger(Holdings.class);

    /** Stands for the generation of a file whose header cannot be read. */
    private static final long UNREADABLE = -1;

    /** As a number of free bytes: a failure to read may pass at any time. */
    static final long ANY_TIME = -1;

    private final TextStore store;
    private final MemoryBudget budget;
    private final boolean shared;
    private final IndexKeeper indexes;
    private final KeyedLocks locks = new KeyedLocks();
    private final Map<String, Holding> held = new ConcurrentHashMap<>();

    Holdings(TextStore store, MemoryBudget budget, boolean shared, IndexKeeper indexes) {
        this.store = store;
        this.budget = budget;
        this.shared = shared;
        this.indexes = indexes;
    }

    <T extends @Nullable Object> T locked(String id, Supplier<T> work) {
        return locks.with(id, work);
    }

    @Nullable
    Holding find(String id) {
        return held.get(id);
    }

    Map<String, Holding> all() {
        return Collections.unmodifiableMap(held);
    }

    List<ResidentText> residents() {
        return held.values().stream()
                .filter(ResidentText.class::isInstance)
                .map(ResidentText.class::cast)
                .toList();
    }

    /** Puts something in the place of whatever the id had, or with null nothing, and frees that. */
    @Nullable
    Holding set(String id, @Nullable Holding holding) {
        Holding old = holding == null ? held.remove(id) : held.put(id, holding);
        if (old instanceof ResidentText text) {
            indexes.dropAll(text);
            text.lease().close();
        } else if (old instanceof SetAside aside) {
            aside.returned().countDown();
        }
        return holding;
    }

    @Nullable
    Holding evict(String id) {
        return locked(id, () -> set(id, null));
    }

    /** Whether a text can be served as it is, without its lock. */
    boolean isCurrent(ResidentText text) {
        return !shared || store.holds(text.id(), text.revision());
    }

    /** Makes memory agree with storage about one text. Null if there is no such text. */
    @Nullable
    Holding sync(String id) {
        return locked(id, () -> {
            Holding holding = held.get(id);
            if (holding instanceof SetAside
                    || (holding instanceof ResidentText text && isCurrent(text))
                    || (holding instanceof Unserved why && stillHolds(id, why))) {
                return holding;
            }
            if (holding instanceof ResidentText) {
                set(id, null);
            }
            return reload(id);
        });
    }

    private boolean stillHolds(String id, Unserved why) {
        return budget.free() <= why.freeBytes()
                && why.generation() == store.generation(id).orElse(UNREADABLE)
                && why.stamp().equals(store.stamp(id))
                && store.contains(id);
    }

    /** Loads a text that is not in memory, whatever stood in its way before. */
    @Nullable
    Holding reload(String id) {
        return locked(id, () -> {
            if (held.get(id) instanceof ResidentText text) {
                return text;
            }
            Holding loaded = load(id);
            if (loaded instanceof Unserved why) {
                LOG.error("{}", why.reason().detail());
            }
            return set(id, loaded);
        });
    }

    /** Loads a text of which nothing is known yet. If that fails, it leaves no trace. */
    void tryLoad(String id) {
        locked(id, () -> held.get(id) == null && load(id) instanceof ResidentText text ? set(id, text) : null);
    }

    private @Nullable Holding load(String id) {
        long generation = store.generation(id).orElse(UNREADABLE);
        TextStore.Stamp stamp = store.stamp(id);
        if (!store.contains(id)) {
            return null;
        }
        Lease lease = budget.lease();
        try {
            TextStore.StoredText stored = store.load(id, lease);
            lease.settle(stored.text());
            ResidentText text = new ResidentText(id, stored.text(), stored.revision(), lease);
            indexes.follow(text, false);
            return text;
        } catch (UnreadableFileException e) {
            lease.close();
            return new Unserved(generation, stamp, unreadable(id, e), Long.MAX_VALUE);
        } catch (RuntimeException | OutOfMemoryError e) {
            lease.close();
            return store.contains(id) ? failed(id, generation, stamp, Failures.toRefusal(e)) : null;
        }
    }

    private Unserved failed(String id, long generation, TextStore.Stamp stamp, Refusal refusal) {
        boolean tooBig = refusal.code() == Refusal.Code.MEMORY_BUDGET;
        Refusal reason = refusal.after("The text " + id + " is stored, but "
                + (tooBig ? "does not fit in memory. " : "could not be loaded. "));
        // Trying again pays only once clearly more is free.
        return new Unserved(
                generation, stamp, unserved(reason), tooBig ? budget.free() + budget.total() / 100 : ANY_TIME);
    }

    static Refusal unreadable(String id, UnreadableFileException fault) {
        return unserved(new Refusal(
                Refusal.Code.NOT_FOUND,
                "The text " + id + " is not served, and its file is left as it is. " + fault.getMessage()));
    }

    private static Refusal unserved(Refusal refusal) {
        return refusal.because(Refusal.Reason.UNSERVED).of(Refusal.Scope.TEXT);
    }
}
