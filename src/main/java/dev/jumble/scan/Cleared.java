package dev.jumble.scan;

/** The last stretch of starts that a matcher has jumped over. A jump may outreach the block in which it was made. */
public final class Cleared {
    private int from;
    private int to;

    /** Notes that no match starts in a range, and returns its end. */
    public int pass(int start, int next) {
        from = start;
        to = next;
        return next;
    }

    /** The first start from this one on that is not known to fail. */
    public int after(int start) {
        return start >= from && start < to ? to : start;
    }
}
