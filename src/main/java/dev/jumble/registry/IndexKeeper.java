package dev.jumble.registry;

import dev.jumble.index.IndexDefinition;
import dev.jumble.index.IndexPlan;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.TextRegistry.Requested;
import dev.jumble.store.TextStore;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a resident text's indexes in step with requests and with storage. Callers hold the text's lock. */
final class IndexKeeper {
    static final int MOST_PER_TEXT = 64;

    private static final Logger LOG = LoggerFactory.getLogger(IndexKeeper.class);

    private final TextStore store;
    private final MemoryBudget budget;
    private final BuildWorkers workers;
    private final IndexMaker maker;

    IndexKeeper(TextStore store, MemoryBudget budget, BuildWorkers workers, IndexMaker maker) {
        this.store = store;
        this.budget = budget;
        this.workers = workers;
        this.maker = maker;
    }

    /** Stores the definition and starts its build, unless that index is there and has not failed. */
    Requested create(ResidentText text, StoredDefinition given, TextStore.Change change) {
        IndexDefinition definition = given.index();
        ResidentIndex existing = text.findIndex(definition.id());
        if (existing != null && !existing.hasFailed()) {
            return new Requested(existing, false);
        }
        if (existing == null && text.indexes().size() >= MOST_PER_TEXT) {
            throw Refusal.tooLarge("A text may have " + MOST_PER_TEXT + " indexes. Delete one first.");
        }
        IndexPlan plan = definition.plan(text.text(), budget.free());
        plan.requireWithinReach(budget.free());
        workers.requireRoom();
        change.saveIndex(text.generation(), definition.id(), given.write());
        text.forgetFault(definition.id());
        ResidentIndex index = enlist(text, given, false);
        maker.make(index, plan);
        return new Requested(index, true);
    }

    /** Deletes an index, or a definition that cannot be read. Returns the index that it dropped. */
    Optional<ResidentIndex> delete(ResidentText text, String indexId, TextStore.Change change) {
        Optional<ResidentIndex> dropped =
                text.faults().containsKey(indexId) ? Optional.empty() : Optional.of(text.index(indexId));
        change.deleteIndex(text.generation(), indexId);
        text.forgetFault(indexId);
        dropped.ifPresent(this::drop);
        return dropped;
    }

    /** Brings back the indexes that storage has and memory lacks, and drops those that it no longer has. */
    void follow(ResidentText text, boolean retrying) {
        TextStore.StoredIndexes stored = store.indexes(text.id(), text.generation());
        SortedMap<String, String> faults = new TreeMap<>(stored.faults());
        Set<String> wanted = new HashSet<>();
        stored.definitions().forEach((indexId, written) -> {
            StoredDefinition definition = StoredDefinition.read(written);
            if (definition == null || !definition.index().id().equals(indexId)) {
                faults.put(indexId, "This version does not know it by the definition " + Refusal.quote(written) + ".");
                return;
            }
            wanted.add(indexId);
            ResidentIndex index = text.findIndex(indexId);
            if (index == null || (retrying && index.deservesAnotherTry())) {
                maker.restore(enlist(text, definition, true));
            }
        });
        text.indexes().stream()
                .filter(index -> !wanted.contains(index.id()))
                .toList()
                .forEach(this::drop);
        if (!faults.equals(text.faults())) {
            text.faults(faults);
            text.problems().forEach(problem -> LOG.error("{}", problem));
        }
    }

    /** Frees a ready index. It stays listed as queued, and what is returned brings it back. */
    Runnable suspend(ResidentIndex index) {
        ResidentIndex successor = enlist(index.owner(), index.definition(), true);
        drop(index);
        return () -> maker.restore(successor);
    }

    void dropAll(ResidentText text) {
        List.copyOf(text.indexes()).forEach(this::drop);
    }

    private ResidentIndex enlist(ResidentText text, StoredDefinition definition, boolean restored) {
        ResidentIndex index = new ResidentIndex(text, definition, restored, budget);
        text.add(index);
        return index;
    }

    private void drop(ResidentIndex index) {
        index.owner().remove(index);
        workers.cancel(index);
    }
}
