package dev.jumble.registry;

import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.Holding.SetAside;
import dev.jumble.registry.Holding.Unserved;
import dev.jumble.store.Revision;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.store.UnconfirmedChangeException;
import dev.jumble.store.UnreadableFileException;
import dev.jumble.text.Text;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The texts that this process serves. A change goes to storage first and to memory second, under the text's lock, and
 * reading takes none.
 *
 * <p>Where storage is shared it is the truth: each read first compares the revision on disk with the one in memory,
 * and each change needs a {@link Ticket}. So a member never serves a replaced text, denies a stored one or undoes a later
 * change, whatever it believes about the others.
 */
public final class TextRegistry {
    /** How long a request waits for a text that has lent its memory to a build. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final TextStore store;
    private final MemoryBudget budget;
    private final BuildWorkers workers;
    private final Placement placement;
    private final IndexKeeper indexes;
    private final Holdings holdings;
    private final Loader loader;
    private final RoomLender lender;
    private volatile boolean loaded;

    public TextRegistry(
            TextStore store, MemoryBudget budget, BuildWorkers workers, Placement placement, boolean cachesIndexes) {
        this.store = store;
        this.budget = budget;
        this.workers = workers;
        this.placement = placement;
        IndexCache cache = new IndexCache(store, budget, cachesIndexes);
        indexes = new IndexKeeper(store, budget, workers, new IndexMaker(cache, budget, workers, this::lend));
        holdings = new Holdings(store, budget, placement.isShared(), indexes);
        loader = new Loader(store, budget, placement, holdings);
        lender = new RoomLender(holdings, indexes, cache, budget);
    }

    private Optional<BuiltIndex> lend(ResidentIndex index, long bytes, Supplier<BuiltIndex> build) {
        return lender.lend(index, bytes, build);
    }

    /** Returns once the stored texts and the cached indexes are in memory. Other indexes are then still being built. */
    public void open() {
        followStorage();
        workers.awaitReads();
    }

    /** Frees the texts that are no longer this process's, and loads the stored ones that are. */
    public synchronized void followStorage() {
        List<String> stored = store.ids();
        Set<String> listed = new HashSet<>(stored);
        holdings.all().keySet().stream().filter(id -> !placement.owns(id)).forEach(holdings::evict);
        holdings.all().forEach((id, held) -> {
            if (!listed.contains(id) || (held instanceof Unserved && !lender.isLending())) {
                holdings.sync(id);
            }
        });
        List<String> missing = stored.stream()
                .filter(id -> holdings.find(id) == null && placement.owns(id))
                .toList();
        if (!missing.isEmpty()) {
            workers.load(() -> {
                loader.load(missing);
                if (!loaded && !placement.isShared()) {
                    loader.loadTheLeftOutFirst();
                }
            });
        }
        loaded = true;
    }

    /** Looks again at what is not served whole, in case its file has been mended or more memory is free. */
    public synchronized void mend() {
        if (!loaded || lender.isLending()) {
            return;
        }
        holdings.all().forEach((id, held) -> {
            if (held instanceof Unserved why && why.freeBytes() != Holdings.ANY_TIME && placement.owns(id)) {
                holdings.sync(id);
            }
        });
        for (ResidentText text : holdings.residents()) {
            if (!text.problems().isEmpty()) {
                holdings.locked(text.id(), () -> text.equals(holdings.find(text.id())) ? followIndexes(text) : text);
            }
        }
    }

    /** The ids of all stored texts, in order, whoever holds them. */
    public List<String> ids() {
        requireLoaded();
        return placement.isShared()
                ? store.ids()
                : holdings.all().keySet().stream().sorted().toList();
    }

    public Collection<ResidentText> residents() {
        return holdings.residents();
    }

    /** How many texts this process both holds and owns. */
    public int served() {
        return (int)
                residents().stream().filter(text -> placement.owns(text.id())).count();
    }

    /** What is wrong with each stored text that is not being served whole. */
    public SortedMap<String, String> problems() {
        SortedMap<String, String> problems = new TreeMap<>();
        holdings.all().forEach((id, held) -> {
            List<String> found = held instanceof ResidentText text
                    ? text.problems()
                    : List.of(refusalOf(id, held).detail());
            if (!found.isEmpty()) {
                problems.put(id, String.join(" ", found));
            }
        });
        return problems;
    }

    public ResidentText get(String id) {
        requireOwned(id);
        if (holdings.find(id) instanceof ResidentText text && holdings.isCurrent(text)) {
            return text;
        }
        awaitReturn(id);
        return present(id, current(id));
    }

    /** A text that another member may own, in which case it is read from storage for this request alone. */
    public Text borrow(String id, Lease request) {
        if (placement.owns(id)) {
            return get(id).read(request).text();
        }
        if (!TextStore.isId(id) || !store.contains(id)) {
            throw notFound(id);
        }
        try {
            return store.load(id, request).text();
        } catch (UnreadableFileException e) {
            throw Holdings.unreadable(id, e);
        }
    }

    /** The text, with its indexes brought up to those in storage. */
    public ResidentText getWithIndexes(String id) {
        ResidentText text = get(id);
        return mayLag(text) ? holdings.locked(id, () -> followIndexes(present(id, current(id)))) : text;
    }

    /** A text after {@link #put}, and whether its id was new. */
    public record Put(ResidentText text, boolean created) {}

    /**
     * Stores a text and serves it. If it is kept, it takes over the lease that it was charged to. A text that has gone to
     * another member while it was being read is stored all the same.
     */
    public Put put(String id, Text text, Lease charged, boolean replace, Ticket ticket) {
        charged.settle(text);
        requireLoaded();
        return change(id, ticket, (held, change) -> {
            if (held instanceof ResidentText old
                    && old.text().length() == text.length()
                    && old.text().digest().equals(text.digest())) {
                if (replace && (!old.text().hasLabelsOf(text) || store.isOutdated(id))) {
                    old.relabel(text, change);
                }
                return new Put(old, false);
            }
            // Only a user who says so may write over an unreadable file.
            if (held != null && !replace) {
                throw new Refusal(
                        Refusal.Code.CONFLICT,
                        "id",
                        "The id " + id + " holds "
                                + (held instanceof ResidentText ? "other content" : "a text that cannot be served")
                                + ". Choose another id, or add ?replace=true.");
            }
            if (lender.isLending()) {
                throw new Refusal(
                        Refusal.Code.BUSY,
                        "The memory is full, and a stored index is being built again. Try again shortly.");
            }
            Revision revision = change.save(text);
            Lease lease = budget.lease();
            lease.keep(charged);
            ResidentText resident = new ResidentText(id, text, revision, lease);
            holdings.set(id, resident);
            return new Put(resident, held == null);
        });
    }

    public void delete(String id, Ticket ticket) {
        requireOwned(id);
        change(id, ticket, (held, change) -> {
            if (held == null) {
                throw notFound(id);
            }
            change.delete();
            holdings.set(id, null);
            return held;
        });
    }

    /** An index after {@link #createIndex}, and whether that started a build. */
    public record Requested(ResidentIndex index, boolean created) {}

    /** The definition is asked for once the text is known to be there. */
    public Requested createIndex(String id, Supplier<StoredDefinition> definition, Ticket ticket) {
        requireOwned(id);
        return change(
                id,
                ticket,
                (held, change) -> indexes.create(followIndexes(present(id, held)), definition.get(), change));
    }

    /** Returns the index, whose build may take a moment more to stop, or none if its definition was unreadable. */
    public Optional<ResidentIndex> deleteIndex(String id, String indexId, Ticket ticket) {
        requireOwned(id);
        return change(id, ticket, (held, change) -> indexes.delete(followIndexes(present(id, held)), indexId, change));
    }

    /** What the work decides by is read after the change has begun, and so still holds when it is made. */
    private <T> T change(String id, Ticket ticket, BiFunction<@Nullable Holding, TextStore.Change, T> work) {
        if (!TextStore.isId(id)) {
            throw notFound(id);
        }
        placement.requireMajority();
        awaitReturn(id);
        return holdings.locked(id, () -> {
            TextStore.Change change = store.begin(id, ticket);
            Holding held = placement.isShared() ? holdings.sync(id) : holdings.find(id);
            if (held instanceof SetAside) {
                throw refusalOf(id, held);
            }
            try {
                return work.apply(held, change);
            } catch (UnconfirmedChangeException e) {
                // Memory must not deny what a restart would find.
                holdings.evict(id);
                holdings.reload(id);
                throw new Refusal(Refusal.Code.BUSY, Objects.requireNonNull(e.getMessage()));
            }
        });
    }

    private @Nullable Holding current(String id) {
        return (placement.isShared() ? TextStore.isId(id) : holdings.find(id) != null) ? holdings.sync(id) : null;
    }

    private boolean mayLag(ResidentText text) {
        return placement.isShared() || !text.problems().isEmpty();
    }

    private ResidentText followIndexes(ResidentText text) {
        if (mayLag(text)) {
            indexes.follow(text, !lender.isLending());
        }
        return text;
    }

    private void awaitReturn(String id) {
        try {
            if (holdings.find(id) instanceof SetAside aside
                    && !aside.returned().await(PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
                throw refusalOf(id, aside);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ResidentText present(String id, @Nullable Holding held) {
        if (held instanceof ResidentText text) {
            return text;
        }
        throw held == null ? notFound(id) : refusalOf(id, held);
    }

    private static Refusal refusalOf(String id, Holding absent) {
        return absent instanceof Unserved why
                ? why.reason()
                : new Refusal(
                        Refusal.Code.BUSY,
                        "The text " + id
                                + " has left the full memory while a stored index is built again. Try again shortly.");
    }

    /** Refuses a call that was sent to the wrong member. */
    public void requireOwned(String id) {
        requireLoaded();
        if (!placement.owns(id)) {
            throw moving();
        }
    }

    /** A member loads each text as it is asked for. A single node knows what it has only once it has loaded all. */
    private void requireLoaded() {
        if (!loaded && !placement.isShared()) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "The stored texts are still being loaded. Try again when /actuator/health/readiness is UP.");
        }
    }

    /** The refusal of a member that does not own the text that it is asked about. */
    public static Refusal moving() {
        return new Refusal(Refusal.Code.BUSY, "The text is moving between members. Try again shortly.")
                .because(Refusal.Reason.MOVING);
    }

    public static boolean isMoving(Refusal refusal) {
        return refusal.reason() == Refusal.Reason.MOVING;
    }

    private static Refusal notFound(String id) {
        return new Refusal(
                Refusal.Code.NOT_FOUND,
                "There is no text " + Refusal.quote(id) + ". GET /v1/texts lists those there are.");
    }
}
