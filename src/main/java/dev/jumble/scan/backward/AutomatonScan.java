package dev.jumble.scan.backward;

import dev.jumble.limits.Meter;
import dev.jumble.scan.CodeCounts;
import dev.jumble.strings.PatternFactors;
import dev.jumble.text.Segment;
import java.util.Arrays;

/**
 * The abelian reactive multi-automaton (Cantone and Faro, Definition 5), run backwards over each window.
 *
 * <p>Each letter has a monad of self-loops on the start state, one for each of its occurrences in the pattern, and a
 * link to the overflow state. Following a self-loop switches it off and switches on the next link of the letter; the
 * last one also switches on the letter's epsilon link. The final state lies at the end of the chain of epsilon links.
 */
public final class AutomatonScan extends BackwardMatcher {
    /** The links of letter a are numbered from {@code firstLink[a]}: its self-loops, then its overflow link. */
    private final int[] firstLink;

    private final boolean[] activeEpsilon;

    /** For each letter, which of its self-loops and overflow link is switched on. Just one ever is. */
    private final int[] activeLink;

    public AutomatonScan(Segment segment, CodeCounts items, Meter meter) {
        super(segment, items, meter);
        firstLink = new int[items.size() + 1];
        for (int letter = 0; letter < items.size(); letter++) {
            firstLink[letter + 1] = firstLink[letter] + items.count(letter) + 1;
        }
        activeLink = Arrays.copyOf(firstLink, items.size());
        activeEpsilon = new boolean[items.size()];
    }

    @Override
    int read(int at, int stop) {
        while (at >= stop && staysInStartState(slots.of(symbols.get(at)))) {
            at--;
        }
        return at;
    }

    /** Follows the chain of epsilon links, which is no longer than the window. */
    @Override
    boolean confirms(int start) {
        for (boolean active : activeEpsilon) {
            if (!active) {
                return false;
            }
        }
        return true;
    }

    /** Reads a letter. The overflow link of a letter that the pattern lacks is always on. */
    private boolean staysInStartState(int letter) {
        if (letter == PatternFactors.FOREIGN || activeLink[letter] == overflowLink(letter)) {
            return false;
        }
        activeEpsilon[letter] = ++activeLink[letter] == overflowLink(letter);
        return true;
    }

    @Override
    void forget(int from, int to) {
        for (int i = from; i < to; i++) {
            int letter = slots.of(symbols.get(i));
            activeLink[letter] = firstLink[letter];
            activeEpsilon[letter] = false;
        }
    }

    private int overflowLink(int letter) {
        return firstLink[letter + 1] - 1;
    }
}
