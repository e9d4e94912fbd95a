package dflink.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.util.Optional;

/** Loads the Vector API kernel by name, once, and only when a run is long enough to want it. */
final class KernelLoader {
    private static final String MODULE = "jdk.incubator.vector";

    /** The jar's manifest exports this package, which spares users a flag and its warning. */
    private static final String LOADING_PACKAGE = "jdk.internal.module";

    /** What shows, without loading it, that the kernel cannot be had or would be of no use. */
    static final Optional<String> HANDICAP = findHandicap();

    private KernelLoader() {}

    /** Holds the kernel, so that it is loaded when it is first asked for. */
    static final class Loaded {
        static final Kernel KERNEL = HANDICAP.isPresent() ? Kernel.PLAIN : load();

        private Loaded() {}
    }

    private static Optional<String> findHandicap() {
        if (flag("UseFMA").equals("false")) {
            return Optional.of("this processor has no fused multiply-add, so runs will be hundreds of times slower");
        }
        if (flag("MaxVectorSize").matches("[0-8]")) {
            return Optional.of("this JVM uses no vectors of 128 bits, so the slower scalar kernel runs");
        }
        if (!flag("TieredStopAtLevel").matches("4?")) {
            return Optional.of(
                    "the JVM's optimising compiler is off, so the scalar kernel runs; remove -XX:TieredStopAtLevel");
        }
        boolean loadable = Object.class.getModule().isExported(LOADING_PACKAGE, KernelLoader.class.getModule())
                && ModuleFinder.ofSystem().find(MODULE).isPresent();
        return loadable || ModuleLayer.boot().findModule(MODULE).isPresent()
                ? Optional.empty()
                : Optional.of(
                        "the Vector API is not available, so the slower scalar kernel runs; use a full JDK and start it with --add-modules "
                                + MODULE);
    }

    private static Kernel load() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                Class.forName(LOADING_PACKAGE + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Class.forName("dflink.lanes.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // This comes to light in the middle of a run, when the other handicaps have long been reported.
            System.err.println("dflink: warning: the Vector API did not load, so the slower scalar kernel runs: " + e);
            return Kernel.PLAIN;
        }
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
