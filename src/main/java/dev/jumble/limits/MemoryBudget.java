package dev.jumble.limits;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The one account that texts, indexes, builds, streams and requests all charge before they allocate. */
public final class MemoryBudget {
    private static final String DELETE = " Delete a text or an index";
    private static final String LARGER_HEAP =
            ", or start Jumble with a larger heap, as in mvn spring-boot:run -Dheap=18g"
                    + " or java -Xmx18g -jar jumble.jar. The budget is 65% of the heap, unless jumble.memory.budget is set.";

    private final long total;
    private final AtomicLong used = new AtomicLong();

    public MemoryBudget(long total) {
        this.total = total;
    }

    public Lease lease() {
        return new Lease(this);
    }

    public long total() {
        return total;
    }

    public long used() {
        return used.get();
    }

    public long free() {
        return total - used.get();
    }

    /** Takes bytes for work that has {@code held} some already, which a refusal counts toward its need. */
    void take(long bytes, long held) {
        long before;
        do {
            before = used.get();
            if (bytes > total - before) {
                throw refusal("This needs at least " + amount(bytes + held) + ", and " + amount(total - before + held)
                        + " of the memory budget of " + amount(total) + " are free.");
            }
        } while (!used.compareAndSet(before, before + bytes));
    }

    void give(long bytes) {
        used.addAndGet(-bytes);
    }

    /** A lack of memory, with the ways to get more. */
    public static Refusal refusal(String cause) {
        return new Refusal(Refusal.Code.MEMORY_BUDGET, cause + DELETE + LARGER_HEAP);
    }

    /** The same refusal of a request that has parts, where less at once is the first thing to try. */
    public static Refusal advising(String instead, Refusal refusal) {
        return refusal.code() != Refusal.Code.MEMORY_BUDGET || refusal.reason() == Refusal.Reason.UNSERVED
                ? refusal
                : new Refusal(Refusal.Code.MEMORY_BUDGET, refusal.detail().replace(DELETE, " " + instead));
    }

    /** A size as people read it. */
    public static String amount(long bytes) {
        return bytes < 1L << 30
                ? String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20))
                : String.format(Locale.ROOT, "%.2f GB", bytes / (double) (1 << 30));
    }
}
