package dev.jumble.scan.simd;

import java.util.Locale;
import java.util.function.ToIntBiFunction;

/** The loops that have a vector twin, and the kernel that runs each of them now. A new loop needs a constant here. */
enum Loop {
    BLOCKS(TrialInput::blocks),
    HAVING(TrialInput::having),
    COUNT(TrialInput::count),
    ROWS(TrialInput::rows),
    MATCHES(TrialInput::matches),
    NEAR(TrialInput::near),
    EXTREMES(TrialInput::extremes),
    SIFT(TrialInput::sift),
    SELECT(TrialInput::select),
    SHIFT(TrialInput::shift),
    STEPS_WITHIN(TrialInput::stepsWithin),
    BOUND(TrialInput::bound),
    SETTLE(TrialInput::settle),
    SPREAD(TrialInput::spread),
    COMBINE(TrialInput::combine),
    COLUMN_WITHIN(TrialInput::columnWithin),
    DISTANCES(TrialInput::distances);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    private final ToIntBiFunction<TrialInput, Kernel> call;

    /** Not volatile: kernels have no state and give the same answers, so a thread may see the switch late. */
    @SuppressWarnings("ImmutableEnumChecker") // What is compiled is a fact about the whole JVM.
    private Kernel kernel = Kernel.portable();

    Loop(ToIntBiFunction<TrialInput, Kernel> call) {
        this.call = call;
    }

    Kernel kernel() {
        return kernel;
    }

    void switchTo(Kernel compiled) {
        kernel = compiled;
    }

    /** Calls this loop of a kernel once, and tells how many elements it went through. */
    int call(Kernel tried, TrialInput input) {
        return call.applyAsInt(input, tried);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
