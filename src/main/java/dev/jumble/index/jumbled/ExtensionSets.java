package dev.jumble.index.jumbled;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Segment;
import dev.jumble.text.Symbols;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * For each position, the Parikh vectors of the next 1 to {@code reach} symbols as one bit set, so that a single
 * {@code set & ~seen} finds which extensions of a vector are new. This stands in for the packed lists of section 5.
 */
final class ExtensionSets {
    /** Set where an uncommon letter comes within reach. Such a position's extensions all count as new. */
    static final long IRREGULAR = Long.MIN_VALUE;

    private static final int BITS = 63;
    private static final int LONGEST_REACH = 15;

    private final long[] sets;
    private final long[] bitsOfLength;

    /** The longest extension for which all vectors over so many letters have a bit. */
    static int reach(int letters) {
        int reach = 0;
        while (reach < LONGEST_REACH && CommonLetters.vectors(reach + 1, letters + 1) - 1 < BITS + 0.5) {
            reach++;
        }
        return reach;
    }

    ExtensionSets(Segment segment, int letters, int[] common, int reach, Allowance memory, Meter meter) {
        bitsOfLength = new long[reach + 1];
        int[][] successors = numberVectors(common.length, reach);
        int[] place = memory.ints(letters);
        for (int letter = 0; letter < common.length; letter++) {
            place[common[letter]] = letter + 1;
        }
        Symbols symbols = segment.symbols();
        sets = memory.longs(symbols.length());
        for (int record = 0; record < segment.records().count(); record++) {
            int end = segment.records().start(record + 1);
            for (int position = segment.records().start(record); position < end; position++) {
                long set = 0;
                for (int i = position, vector = 0; i < Math.min(end, position + reach) && set >= 0; i++) {
                    int letter = place[symbols.get(i)] - 1;
                    vector = letter < 0 ? BITS + 1 : successors[vector][letter];
                    set |= 1L << (vector - 1);
                }
                sets[position] = set;
                meter.spend(1);
            }
        }
    }

    /** Numbers the vectors from 0 for the empty one, and returns the number of each with each letter added. */
    private int[][] numberVectors(int letters, int reach) {
        int[][] successors = new int[BITS + 1][letters];
        List<IntList> vectors = new ArrayList<>(List.of(new IntArrayList()));
        for (int number = 0; number < vectors.size() && vectors.get(number).size() < reach; number++) {
            for (int letter = 0; letter < letters; letter++) {
                IntList longer = new IntArrayList(vectors.get(number));
                longer.add(letter);
                longer.sort(null);
                if (!vectors.contains(longer)) {
                    vectors.add(longer);
                }
                successors[number][letter] = vectors.indexOf(longer);
                bitsOfLength[longer.size()] |= 1L << (successors[number][letter] - 1);
            }
        }
        return successors;
    }

    long at(int position) {
        return sets[position];
    }

    /** The bits that make an extension of this length new. */
    long ofLength(int length) {
        return bitsOfLength[length] | IRREGULAR;
    }
}
