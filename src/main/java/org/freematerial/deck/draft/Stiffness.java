package org.freematerial.deck.draft;

import java.util.Arrays;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Section;

/**
 * The stiffness of a shell whose parts are given apart, as moduli in Mandel notation. With the thickness t, the section
 * has t times the first, t^2 times the second and t^3 / 12 times the third.
 */
public record Stiffness(double[] membrane, double[] coupling, double[] bending) {
    /** A section of one ply with this stiffness in place of its own. */
    public Section.Shell on(Section.Shell shell, Findings findings) {
        double t = shell.thickness();
        findings.noteFirst(
                "A shell whose stretching and bending are given apart has the stresses of three plies that are as stiff",
                shell.origin());
        return shell.withStiffness(times(t, membrane), times(t * t, coupling), times(t * t * t / 12, bending))
                .orElseThrow(() -> new InputException(
                        shell.origin(),
                        "no stack of plies has the stiffness of this section",
                        "Give a positive definite one, with less coupling between stretching and bending"));
    }

    public static double[] times(double factor, double[] matrix) {
        return Arrays.stream(matrix).map(entry -> factor * entry).toArray();
    }
}
