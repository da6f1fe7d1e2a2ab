package dev.jumble.registry;

import dev.jumble.index.TextIndex;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.search.IndexedText;
import dev.jumble.store.Revision;
import dev.jumble.store.TextStore;
import dev.jumble.text.Commonest;
import dev.jumble.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text in memory, with its indexes. Searches read a snapshot of it, and take no lock. */
public final class ResidentText implements Holding {
    /** The most symbols that a text's description counts. */
    public static final int MOST_COUNTS = 1000;

    private record Snapshot(IndexedText indexed, List<Lease> leases) {}

    private final String id;
    private final Text text;
    private volatile Revision revision;
    private final Lease lease;
    private final int[] commonest;
    private final ConcurrentNavigableMap<String, ResidentIndex> indexes = new ConcurrentSkipListMap<>();
    private volatile Snapshot snapshot;
    private volatile SortedMap<String, String> faults = new TreeMap<>();

    ResidentText(String id, Text text, Revision revision, Lease lease) {
        this.id = id;
        this.text = text;
        this.revision = revision;
        this.lease = lease;
        commonest = Commonest.of(text.vocabulary().size(), MOST_COUNTS, text::count);
        Arrays.sort(commonest);
        snapshot = new Snapshot(new IndexedText(text, List.of()), List.of(lease));
    }

    public String id() {
        return id;
    }

    public Text text() {
        return text;
    }

    /** The text and its ready indexes, which stay charged until the request ends. */
    public IndexedText read(Lease request) {
        Snapshot current = snapshot;
        current.leases.forEach(request::keep);
        return current.indexed;
    }

    /** The codes of the symbols that its description counts, in order. */
    public IntStream commonest() {
        return Arrays.stream(commonest);
    }

    public Collection<ResidentIndex> indexes() {
        return indexes.values();
    }

    public ResidentIndex index(String indexId) {
        ResidentIndex index = indexes.get(indexId);
        String fault = faults.get(indexId);
        if (index == null && fault != null) {
            throw new Refusal(Refusal.Code.NOT_FOUND, describeFault(indexId, fault));
        }
        if (index == null) {
            throw new Refusal(
                    Refusal.Code.NOT_FOUND,
                    "The text " + id + " has no index " + Refusal.quote(indexId) + ". GET /v1/texts/" + id
                            + "/indexes lists those it has.");
        }
        return index;
    }

    @Nullable
    ResidentIndex findIndex(String indexId) {
        return indexes.get(indexId);
    }

    long generation() {
        return revision.generation();
    }

    Revision revision() {
        return revision;
    }

    /** Stores and takes the warnings, titles and soft mask of a text with the same digest. The indexes stay as they are. */
    void relabel(Text other, TextStore.Change change) {
        long growth = other.labelsFootprint() - text.labelsFootprint();
        lease.charge(Math.max(0, growth));
        try {
            revision = change.relabel(other, generation());
        } catch (RuntimeException | Error e) {
            lease.release(Math.max(0, growth));
            throw e;
        }
        text.takeLabelsOf(other);
        lease.release(Math.max(0, -growth));
    }

    Lease lease() {
        return lease;
    }

    /** By index id, what is wrong with each stored definition that cannot be read. */
    SortedMap<String, String> faults() {
        return faults;
    }

    void faults(SortedMap<String, String> found) {
        faults = found;
    }

    void forgetFault(String indexId) {
        SortedMap<String, String> rest = new TreeMap<>(faults);
        rest.remove(indexId);
        faults = rest;
    }

    /** Why each stored index that has not come back has not. */
    List<String> problems() {
        List<String> problems = new ArrayList<>();
        faults.forEach((indexId, fault) -> problems.add(describeFault(indexId, fault)));
        for (ResidentIndex index : indexes.values()) {
            Refusal failure = index.failureToReturn();
            if (failure != null) {
                problems.add("The index " + index.id() + " of text " + id + " did not come back. " + failure.detail());
            }
        }
        return problems;
    }

    private String describeFault(String indexId, String fault) {
        return "The index " + Refusal.quote(indexId) + " of text " + id + " is not served. " + fault
                + " Restore its file, or create the index again, or delete it.";
    }

    void add(ResidentIndex index) {
        indexes.put(index.id(), index);
    }

    void remove(ResidentIndex index) {
        indexes.remove(index.id(), index);
        refresh();
    }

    /** Makes searches see just the indexes that are ready now. */
    synchronized void refresh() {
        List<TextIndex> ready = new ArrayList<>();
        List<Lease> leases = new ArrayList<>(List.of(lease));
        for (ResidentIndex resident : indexes.values()) {
            BuiltIndex built = resident.built();
            if (built != null) {
                ready.add(built.index());
                leases.add(built.lease());
            }
        }
        snapshot = new Snapshot(new IndexedText(text, List.copyOf(ready)), leases);
    }
}
