package dev.jumble.limits;

/** Memory that work draws on. It charges before it allocates; whoever lent the allowance frees what is left. */
public interface Allowance {
    /** For library use, where the heap is the only bound. */
    Allowance UNLIMITED = new Allowance() {
        @Override
        public void charge(long bytes) {}

        @Override
        public void release(long bytes) {}
    };

    /** Takes the bytes, or takes nothing and throws a {@code memory_budget} {@link Refusal}. */
    void charge(long bytes);

    /** Gives back bytes charged earlier. */
    void release(long bytes);

    default int[] ints(int length) {
        charge(4L * length);
        return new int[length];
    }

    default long[] longs(int length) {
        charge(8L * length);
        return new long[length];
    }
}
