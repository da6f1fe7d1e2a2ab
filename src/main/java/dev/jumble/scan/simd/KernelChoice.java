package dev.jumble.scan.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Decides once whether vectors are usable, and logs why not. */
final class KernelChoice {
    static final Kernel BEST = choose();

    private KernelChoice() {}

    private static Kernel choose() {
        System.Logger log = System.getLogger(Kernel.class.getName());
        String obstacle = obstacle();
        if (obstacle != null) {
            log.log(System.Logger.Level.WARNING, "Scanning with the portable kernel, which is slower: " + obstacle);
            return new PortableKernel();
        }
        log.log(System.Logger.Level.INFO, "Scanning with vectors of " + VectorKernel.bits() + " bits");
        return new VectorKernel();
    }

    private static @Nullable String obstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return "start java with --add-modules jdk.incubator.vector";
        }
        if (!hasOptimizingCompiler()) {
            return "vectors need the C2 compiler, so drop -XX:TieredStopAtLevel and -Xint";
        }
        return VectorKernel.bits() < 128 ? "this processor has no vectors of 128 bits" : null;
    }

    private static boolean hasOptimizingCompiler() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null
                    && hotSpot.getVMOption("UseCompiler").getValue().equals("true")
                    && hotSpot.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
