package dflink.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Loads the Vector API kernel by name, once, and keeps the reason if it cannot. */
record KernelLoader(Kernel kernel, @Nullable String handicap) {
    private static final String MODULE = "jdk.incubator.vector";
    static final KernelLoader FOUND = load();

    private static KernelLoader load() {
        if (flag("UseFMA").equals("false")) {
            return plain("this processor has no fused multiply-add, so runs will be hundreds of times slower");
        }
        if (!flag("TieredStopAtLevel").matches("4?")) {
            return plain(
                    "the JVM's optimising compiler is off, so the scalar kernel runs; remove -XX:TieredStopAtLevel");
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The jar's manifest exports this package, which spares users a flag and its warning.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return new KernelLoader(
                    Class.forName("dflink.lanes.VectorKernel")
                            .asSubclass(Kernel.class)
                            .getDeclaredConstructor()
                            .newInstance(),
                    null);
        } catch (ReflectiveOperationException | LinkageError e) {
            return plain(
                    "the Vector API is not available, so the slower scalar kernel runs; use a full JDK and start it with --add-modules "
                            + MODULE);
        }
    }

    private static KernelLoader plain(String reason) {
        return new KernelLoader(Kernel.PLAIN, reason);
    }

    /** A HotSpot flag's value, or nothing on a JVM that lacks it. */
    private static String flag(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (RuntimeException | LinkageError e) {
            return "";
        }
    }
}
