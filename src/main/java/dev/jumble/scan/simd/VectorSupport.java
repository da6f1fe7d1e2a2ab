package dev.jumble.scan.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What can be told about vectors on this JVM without trying them. */
final class VectorSupport {
    private VectorSupport() {}

    static boolean hasModule() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** Why no loop is worth a trial, or null. */
    static @Nullable String obstacle() {
        if (!hasModule()) {
            return "start java with --add-modules jdk.incubator.vector";
        }
        if (!hasOptimizingCompiler()) {
            return "vectors need the C2 compiler, so drop -XX:TieredStopAtLevel and -Xint";
        }
        if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
                || !threads.isThreadAllocatedMemorySupported()
                || !threads.isThreadAllocatedMemoryEnabled()) {
            return "this JVM does not count allocations, which show whether vectors are compiled";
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
