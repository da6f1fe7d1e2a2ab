package dev.jumble.ingest.unpack;

import java.util.BitSet;

/**
 * A pattern of paths, with {@code *}, {@code ?}, {@code [a-z]}, {@code [!a-z]} and {@code {a,b}}. As for unzip and tar,
 * a star also matches slashes. Matching takes time proportional to the product of the two lengths.
 */
public final class Glob {
    private Glob() {}

    public static boolean matches(String glob, String path) {
        BitSet start = new BitSet();
        start.set(0);
        return glob.equals(path) || ends(glob, path, start).get(path.length());
    }

    /** The places in the path at which the glob can end, if it begins at one of {@code starts}. */
    private static BitSet ends(String glob, String path, BitSet starts) {
        BitSet reached = starts;
        for (int at = 0; at < glob.length() && !reached.isEmpty(); at++) {
            char mark = glob.charAt(at);
            int close = mark == '{' ? glob.indexOf('}', at) : mark == '[' ? glob.indexOf(']', at + 2) : -1;
            String inside = close < 0 ? "" : glob.substring(at + 1, close);
            BitSet next = new BitSet();
            if (mark == '*') {
                next.set(reached.nextSetBit(0), path.length() + 1);
            } else if (mark == '{' && close >= 0) {
                for (String choice : inside.split(",", -1)) {
                    next.or(ends(choice, path, reached));
                }
            } else {
                reached.stream()
                        .filter(place -> place < path.length()
                                && (close >= 0
                                        ? isAmong(inside, path.charAt(place))
                                        : mark == '?' || mark == path.charAt(place)))
                        .forEach(place -> next.set(place + 1));
            }
            reached = next;
            at = Math.max(at, close);
        }
        return reached;
    }

    private static boolean isAmong(String set, char letter) {
        boolean negated = set.startsWith("!") || set.startsWith("^");
        for (int at = negated ? 1 : 0; at < set.length(); at++) {
            char least = set.charAt(at);
            at += at + 2 < set.length() && set.charAt(at + 1) == '-' ? 2 : 0;
            if (letter >= least && letter <= set.charAt(at)) {
                return !negated;
            }
        }
        return negated;
    }
}
