package dev.jumble.cluster;

import dev.jumble.limits.Deadline;
import dev.jumble.registry.TextRegistry;
import java.time.Duration;
import java.util.BitSet;

/** Has the registry follow storage whenever this member's partitions change, and now and then in any case. */
final class Rebalancer implements Runnable {
    /** How long a text that did not fit, or a file that an operator has mended, goes without another try. */
    private static final Duration LONGEST_REST = Duration.ofSeconds(10);

    private final Membership cluster;
    private final TextRegistry texts;
    private BitSet followed = new BitSet();
    private Deadline rest = Deadline.after(LONGEST_REST);

    Rebalancer(Membership cluster, TextRegistry texts) {
        this.cluster = cluster;
        this.texts = texts;
    }

    @Override
    public void run() {
        BitSet own = cluster.ownPartitions();
        if (!own.equals(followed) || rest.remainingNanos() < 0) {
            texts.followStorage();
            followed = own;
            rest = Deadline.after(LONGEST_REST);
        }
    }
}
