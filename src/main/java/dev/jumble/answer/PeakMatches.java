package dev.jumble.answer;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.query.Mass;
import dev.jumble.request.PeakList.Ion;
import dev.jumble.search.PeakPass;
import dev.jumble.search.SearchThreads;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The matches of a peak list, a wave at a time. They come by position, in one pass after another if the list needs several. */
final class PeakMatches implements AutoCloseable {
    /** The match of an ion, by its place in the list, in the pass of a group. */
    record Found(int group, int ion, long start, long end) {}

    private final Text text;
    private final List<Ion> ions;
    private final List<IntList> groups;
    private final SearchThreads.Seat seat;
    private final Scratch memory;
    private final Deque<Found> wave = new ArrayDeque<>();
    private @Nullable PeakPass pass;
    private int group;
    private long from;

    PeakMatches(Text text, List<Ion> ions, SearchThreads.Seat seat, Allowance memory) {
        this.text = text;
        this.ions = ions;
        this.seat = seat;
        this.memory = new Scratch(memory);
        groups = PeakPass.groups(ions.stream().map(Ion::mass).toList(), text);
    }

    /** Before the first match is read. */
    void skipTo(long laterGroup, long position) {
        group = (int) Math.min(groups.size(), laterGroup);
        from = Math.min(text.length(), position);
    }

    /** The peaks whose charges are in more than one pass. */
    BitSet splitPeaks() {
        BitSet split = new BitSet();
        BitSet before = new BitSet();
        for (IntList members : groups) {
            members.intStream()
                    .map(ion -> ions.get(ion).peak())
                    .filter(before::get)
                    .forEach(split::set);
            members.forEach((int ion) -> before.set(ions.get(ion).peak()));
        }
        return split;
    }

    /** Null after the last. */
    @Nullable
    Found next() {
        while (wave.isEmpty() && group < groups.size()) {
            IntList members = groups.get(group);
            if (pass().hasNext()) {
                pass().next((member, match) ->
                        wave.add(new Found(group, members.getInt(member), match.start(), match.end())));
            } else {
                endPass();
            }
        }
        return wave.poll();
    }

    /** How many have not been read. None is left afterwards. */
    long countRest() {
        long count = wave.size();
        wave.clear();
        while (group < groups.size()) {
            count += pass().countRest();
            endPass();
        }
        return count;
    }

    private PeakPass pass() {
        if (pass == null) {
            List<Mass> masses = groups.get(group)
                    .intStream()
                    .mapToObj(ion -> ions.get(ion).mass())
                    .toList();
            pass = PeakPass.of(text, masses, from, seat, memory);
            memory.charge(2L * PreparedQuery.BYTES_PER_MATCH * pass.mostListed());
        }
        return pass;
    }

    private void endPass() {
        close();
        group++;
        from = 0;
    }

    @Override
    public void close() {
        pass = null;
        memory.close();
    }
}
