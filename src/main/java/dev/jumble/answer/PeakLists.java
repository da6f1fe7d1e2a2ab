package dev.jumble.answer;

import dev.jumble.api.SearchRequest;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import dev.jumble.search.PeakPass;
import dev.jumble.search.SearchThreads;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** The queries of a batch that share a pass over the text, prepared and in their groups. */
final class PeakLists implements AutoCloseable {
    /** A prepared query for a mass, with its run. */
    private static final int BYTES_PER_QUERY = 1024;

    private static final int BYTES_PER_BIN = 2 * Long.BYTES;

    /** Queries with their places in the batch. */
    record Group(IntList places, List<PreparedQuery> queries) {
        PeakPass pass(SearchThreads.Seat seat, Allowance memory) {
            return PeakPass.of(queries.stream().map(PreparedQuery::search).toList(), seat, memory);
        }
    }

    private final List<PreparedQuery> prepared = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final BitSet grouped = new BitSet();
    private final Scratch memory;

    PeakLists(Allowance memory) {
        this.memory = new Scratch(memory);
    }

    /** A query that is refused is passed over, and meets its refusal again when it is run by itself. An export writes
     * each match as the pass finds it, and so cannot merge them. */
    void gather(List<SearchRequest> queries, boolean exports, IntFunction<PreparedQuery> prepare) {
        IntList places = new IntArrayList();
        for (int place = 0; place < queries.size(); place++) {
            SearchRequest query = queries.get(place);
            if (query.mass() != null && query.cursor() == null && !(exports && query.merges())) {
                memory.charge(BYTES_PER_QUERY);
                try {
                    prepared.add(prepare.apply(place));
                    places.add(place);
                    memory.charge(query.histogram() == null ? 0 : (long) BYTES_PER_BIN * query.histogram());
                } catch (Refusal refusal) {
                    if (refusal.scope() == Refusal.Scope.REQUEST) {
                        throw refusal;
                    }
                }
            }
        }
        for (IntList members :
                PeakPass.groups(prepared.stream().map(PreparedQuery::search).toList())) {
            Group group = new Group(
                    IntArrayList.toList(members.intStream().map(places::getInt)),
                    members.intStream().mapToObj(prepared::get).toList());
            group.places.forEach((int place) -> grouped.set(place));
            groups.add(group);
        }
        for (int i = 0; i < places.size(); i++) {
            if (!grouped.get(places.getInt(i))) {
                prepared.get(i).close();
            }
        }
    }

    List<Group> groups() {
        return groups;
    }

    boolean holds(int place) {
        return grouped.get(place);
    }

    @Override
    public void close() {
        prepared.forEach(PreparedQuery::close);
        memory.close();
    }
}
