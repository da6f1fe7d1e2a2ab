package dev.jumble;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the process when a thread dies that nothing replaces, so that it is restarted and does not live on in silence.
 * The heap may be exhausted by then, so the decision allocates nothing.
 */
final class VitalThreads implements Thread.UncaughtExceptionHandler {
    static final int EXIT_STATUS = 70;

    private static final Logger LOG = LoggerFactory.getLogger(VitalThreads.class);

    /** Parts of the names of Tomcat's, Jumble's and Hazelcast's. Pools replace their threads, so those are not here. */
    private final String[] vital = {
        "-Acceptor", "-Poller", "container-", "jumble-chores", ".IO.thread-", "-operation.thread-", ".response-"
    };

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        if (!isVital(thread.getName())) {
            LOG.error("The thread {} failed", thread.getName(), failure);
            return;
        }
        try {
            LOG.error("The service cannot go on without the thread {}, and exits", thread.getName(), failure);
        } finally {
            // An orderly stop could wait for the dead thread. What is acknowledged is on disk already.
            Runtime.getRuntime().halt(EXIT_STATUS);
        }
    }

    private boolean isVital(String name) {
        for (String part : vital) {
            if (name.contains(part)) {
                return true;
            }
        }
        return false;
    }
}
