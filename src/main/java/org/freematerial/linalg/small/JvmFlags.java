package org.freematerial.linalg.small;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The settings of this JVM that decide which kernels are fast. */
final class JvmFlags {
    private JvmFlags() {}

    /** Whether a flag has a value. False in a JVM that does not tell. */
    static boolean has(String flag, String value) {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null && options.getVMOption(flag).getValue().equals(value);
        } catch (IllegalArgumentException | LinkageError otherJvm) {
            return false;
        }
    }
}
