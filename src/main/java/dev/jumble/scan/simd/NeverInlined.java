package dev.jumble.scan.simd;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Runs a loop as a compilation of its own. Inlined into a deep or large caller, vector code passes the compiler's limits on
 * inlining, and then each vector is an object on the heap. No call through a method handle that is not a constant is inlined.
 */
final class NeverInlined {
    /** In an array, so that it is no constant. */
    private static final MethodHandle[] CALL = {find()};

    private NeverInlined() {}

    private static MethodHandle find() {
        try {
            return MethodHandles.publicLookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Runnable lacks its method", e);
        }
    }

    static void run(Runnable loop) {
        try {
            CALL[0].invokeExact(loop);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable checked) {
            throw new IllegalStateException(checked);
        }
    }
}
