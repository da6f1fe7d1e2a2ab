package dev.jumble.limits;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs code as a compilation of its own: no call through a method handle that is not a constant is inlined. That keeps the JVM's compiler
 * within two limits.
 *
 * <ul>
 *   <li>In a deep or large caller, vector code passes the limits on inlining, and then each vector is an object on the heap.
 *   <li>A method that takes in all that it calls is half a second's work for the compiler, while hot loops wait their turn. So rare
 *       calls that lead to much code, such as one for each block of a search, go through here.
 * </ul>
 */
public final class NeverInlined {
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

    public static <T> T get(Supplier<T> code) {
        Result<T> result = new Result<>(code);
        run(result);
        return Objects.requireNonNull(result.value);
    }

    private static final class Result<T> implements Runnable {
        private final Supplier<T> code;
        private @Nullable T value;

        Result(Supplier<T> code) {
            this.code = code;
        }

        @Override
        public void run() {
            value = code.get();
        }
    }

    public static void run(Runnable code) {
        try {
            CALL[0].invokeExact(code);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable checked) {
            throw new IllegalStateException(checked);
        }
    }
}
