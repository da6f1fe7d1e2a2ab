package dev.jumble.query.mass;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * One set of changes that a window may carry.
 *
 * @param shift what they add to its mass
 * @param uses how often each change is made
 * @param changes how many of those are variable
 * @param needs how many letters of each of the {@link MassTable#groups} they take
 * @param ends a bit for each terminal change among them
 */
public record Variant(long shift, IntList uses, int changes, IntList needs, int ends) {
    /** With a change of one more residue of a group. */
    Variant with(int change, int group) {
        return new Variant(shift, raised(uses, change), changes + 1, raised(needs, group), ends);
    }

    private static IntList raised(IntList counts, int place) {
        IntList raised = new IntArrayList(counts);
        raised.set(place, counts.getInt(place) + 1);
        return raised;
    }
}
