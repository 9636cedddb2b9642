package org.freematerial.method.limits;

import java.util.List;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Workshop;
import org.freematerial.problem.Goal;
import org.freematerial.response.Findings;
import org.freematerial.response.StressRule;

/**
 * A start that does not buckle, if a simple one exists. From one that does, a search may remove the material that buckles
 * and never meet the limit.
 *
 * @param displacements a guess
 */
record StableStart(Workshop workshop, StressRule rule, double[] displacements, double limit) {
    /** A start is scaled up to this multiple of the limit. */
    private static final double SAFETY = 1.1;

    private record Rated(List<FilledPatch> design, double factor) {}

    /** Uniform material takes the place of a blend that buckles sooner, as one with tensors that lack stiffness in shear may. */
    List<FilledPatch> from(List<FilledPatch> blend) {
        Rated first = scaled(blend);
        if (first.factor >= limit) {
            return first.design;
        }
        Rated uniform = scaled(Start.blend(workshop, blend, 1));
        return uniform.factor > first.factor ? uniform.design : first.design;
    }

    /** Scaling a design leaves its stresses, and so raises its buckling factors alike. A given volume leaves no room for it. */
    private Rated scaled(List<FilledPatch> design) {
        Rated plain = rate(design);
        return plain.factor < SAFETY * limit && workshop.problem().goal() instanceof Goal.MinVolume
                ? rate(Start.scaled(workshop, design, SAFETY * limit / plain.factor))
                : plain;
    }

    private Rated rate(List<FilledPatch> design) {
        Findings findings = workshop.solve(design, displacements).check(workshop.limits(rule));
        return new Rated(design, findings.figures().getOrDefault("bucklingFactor", Double.POSITIVE_INFINITY));
    }
}
