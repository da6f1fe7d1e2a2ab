package dev.jumble.scan.simd;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets the vector loops compiled, and switches {@link Kernel#best} to each one that is. A vector that is not compiled to
 * instructions is an object on the heap, and its loop is many times slower than the portable one. So the thread's count of allocated
 * bytes tells the two apart, on any processor and with any compiler.
 */
public final class KernelWarmUp {
    private static final System.Logger LOG = System.getLogger(Kernel.class.getName());

    private static final int CALLS_IN_ROUND = 64;

    /** HotSpot optimises a method after at most 5,000 calls, or several times as many while it is busy, as at start-up. */
    private static final int ROUNDS = 250;

    /** Leaves the processor to the compiler, which forgets a waiting method that has not run for 50 ms. */
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(10);

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Kernel vectors = Kernel.vectors();
    private final TrialInput input = new TrialInput();
    private final Set<Loop> portable = EnumSet.allOf(Loop.class);

    private KernelWarmUp() {}

    /**
     * Tries every loop, which takes seconds, and logs the outcome. Searches need not wait for it. A compiler that is only slow looks
     * like one that cannot compile a loop, so a daemon thread tries the remaining loops again, ever more rarely.
     */
    public static void run() {
        String obstacle = VectorSupport.obstacle();
        if (obstacle != null) {
            LOG.log(System.Logger.Level.WARNING, "Scanning with the portable kernel, which is slower: " + obstacle);
            return;
        }
        KernelWarmUp warmUp = new KernelWarmUp();
        warmUp.tryPortableLoops();
        warmUp.report();
        warmUp.compileCallers();
        if (!warmUp.portable.isEmpty()) {
            Thread thread = new Thread(warmUp::keepTrying, "jumble-kernel-trials");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void keepTrying() {
        for (Duration pause = Duration.ofSeconds(1); !portable.isEmpty(); pause = pause.multipliedBy(4)) {
            LockSupport.parkNanos(pause.toNanos());
            int before = portable.size();
            tryPortableLoops();
            if (portable.size() < before) {
                report();
            }
        }
    }

    private void tryPortableLoops() {
        for (int round = 0; round < ROUNDS && !portable.isEmpty(); round++) {
            for (Loop loop : EnumSet.copyOf(portable)) {
                callOtherKernels(loop);
                if (isCompiled(loop)) {
                    loop.switchTo(vectors);
                    portable.remove(loop);
                }
            }
            LockSupport.parkNanos(BETWEEN_ROUNDS.toNanos());
        }
    }

    /** The few methods on the way to a loop have no loops, so they are optimised much later. Until then each call is slow. */
    private void compileCallers() {
        for (int round = 0; round < ROUNDS / 2; round++) {
            for (Loop loop : EnumSet.complementOf(EnumSet.copyOf(portable))) {
                for (int call = 0; call < CALLS_IN_ROUND; call++) {
                    loop.call(Kernel.best(), input);
                }
            }
            LockSupport.parkNanos(BETWEEN_ROUNDS.toNanos());
        }
    }

    /**
     * A call that meets three classes is not inlined. Otherwise the trial could see a compiled copy of the loop inside its own code,
     * while the method that searches call is still slow.
     */
    private void callOtherKernels(Loop loop) {
        for (int call = 0; call < CALLS_IN_ROUND / 8; call++) {
            loop.call(Kernel.portable(), input);
            loop.call(Kernel.best(), input);
        }
    }

    /** A vector on the heap takes several bytes for each element. A compiled loop allocates at most a little for each call. */
    private boolean isCompiled(Loop loop) {
        long elements = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS_IN_ROUND; call++) {
            elements += loop.call(vectors, input);
        }
        return threads.getCurrentThreadAllocatedBytes() - before < elements;
    }

    private void report() {
        String onVectors = "Scanning with vectors of " + VectorKernel.bits() + " bits";
        if (portable.isEmpty()) {
            LOG.log(System.Logger.Level.INFO, onVectors);
        } else if (portable.size() < Loop.values().length) {
            LOG.log(
                    System.Logger.Level.INFO,
                    onVectors + ", but with the portable kernel in the loops that the JVM has not compiled to vector"
                            + " instructions: " + portable);
        } else {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Scanning with the portable kernel: the JVM has compiled no loop to vector instructions");
        }
    }
}
