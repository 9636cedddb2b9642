package org.freematerial.deck.draft;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.freematerial.diagnostics.Origin;

/** An element has one thickness, the mean of those at its nodes. This says so, and warns where that is a poor one. */
public final class Taper {
    /** From this ratio of its thicknesses on, the mean makes an element over 4% too stiff under a uniform moment. */
    private static final double STEEP = 1.35;

    private Taper() {}

    public static void note(Findings findings, double[] thicknesses, Origin origin) {
        DoubleSummaryStatistics range = Arrays.stream(thicknesses).summaryStatistics();
        findings.note("An element whose nodes differ in thickness has the mean over it");
        if (range.getMax() > STEEP * range.getMin()) {
            findings.noteFirst(
                    "An element tapers by more than a third, and with its mean thickness it is too stiff in bending. Divide it into several",
                    origin);
        }
    }
}
