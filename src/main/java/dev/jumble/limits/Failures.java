package dev.jumble.limits;

import java.util.UUID;

/** What a user is told when work throws. */
public final class Failures {
    /** The JDK's, which reaches standard error on the command line too. */
    private static final System.Logger LOG = System.getLogger(Failures.class.getName());

    private Failures() {}

    /** A refusal stays as it is. Anything else is logged under a reference, and only the reference is told. */
    public static Refusal toRefusal(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
            if (cause instanceof OutOfMemoryError) {
                LOG.log(
                        System.Logger.Level.ERROR,
                        "The heap ran out within the memory budget. Lower jumble.memory.budget or raise the heap.",
                        cause);
                return MemoryBudget.refusal("The heap has no room for this.");
            }
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        LOG.log(System.Logger.Level.ERROR, "Internal error " + reference, failure);
        return new Refusal(
                Refusal.Code.INTERNAL,
                "Something failed inside Jumble. The log has the details under " + reference + ".");
    }
}
