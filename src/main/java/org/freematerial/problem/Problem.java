package org.freematerial.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;

/**
 * All that an optimization needs, already checked. The weights of the load cases are those of the structure's model.
 *
 * @param massDensity the mass of a unit of volume and amount in every design element; 0 where the materials give it
 */
public record Problem(
        String name,
        Structure structure,
        DesignSpace design,
        Goal goal,
        SolverSettings solver,
        Optional<StressLimit> stress,
        Optional<Stability> stability,
        List<DisplacementLimit> displacement,
        Optional<PlyLimit> plyFailure,
        double massDensity) {
    /** One with no limit but its goal's. */
    public Problem(String name, Structure structure, DesignSpace design, Goal goal, SolverSettings solver) {
        this(name, structure, design, goal, solver, Optional.empty(), Optional.empty());
    }

    /** One with no limits but on stress and modes. */
    public Problem(
            String name,
            Structure structure,
            DesignSpace design,
            Goal goal,
            SolverSettings solver,
            Optional<StressLimit> stress,
            Optional<Stability> stability) {
        this(name, structure, design, goal, solver, stress, stability, List.of(), Optional.empty(), 0);
    }

    public Problem withSolver(SolverSettings other) {
        return new Problem(
                name, structure, design, goal, other, stress, stability, displacement, plyFailure, massDensity);
    }

    public Problem withDesign(DesignSpace other) {
        return new Problem(
                name, structure, other, goal, solver, stress, stability, displacement, plyFailure, massDensity);
    }

    public Problem withGoal(Goal other) {
        return new Problem(
                name, structure, design, other, solver, stress, stability, displacement, plyFailure, massDensity);
    }

    public Problem withMassDensity(double other) {
        return new Problem(name, structure, design, goal, solver, stress, stability, displacement, plyFailure, other);
    }

    /** The same with no limit but its goal's. */
    public Problem withoutLimits() {
        return new Problem(
                name,
                structure,
                design,
                goal,
                solver,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                massDensity);
    }

    /** Whether there are limits beside the goal's. */
    public boolean limited() {
        return stress.isPresent() || stability.isPresent() || !displacement.isEmpty() || plyFailure.isPresent();
    }

    public boolean convex() {
        return stress.isEmpty()
                && displacement.isEmpty()
                && plyFailure.isEmpty()
                && !design.selfWeight()
                && !design.model().isDiscrete()
                && stability.map(limits -> limits.bucklingFactor() == 0).orElse(true);
    }

    /**
     * For each element, the mass of a unit of its design volume and amount. That volume is the area in a shell, and
     * includes the thickness in a plane. The mass is 0 where no density is known, and in passive elements, whose mass is
     * that of their section.
     */
    public double[] unitMasses() {
        Model model = structure.model();
        double[] ofSection = model.sections().stream()
                .mapToDouble(section ->
                        massDensity > 0 ? massDensity : design.amounts().unitMass(section))
                .toArray();
        double[] masses = new double[model.mesh().elements()];
        Arrays.setAll(masses, element -> design.passive()[element] ? 0 : ofSection[model.sectionOf()[element]]);
        return masses;
    }
}
