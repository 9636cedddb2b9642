package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.freematerial.design.map.Ties;
import org.freematerial.fem.Model;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Method;
import org.freematerial.problem.Problem;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.yaml.Block;

/** Refuses the keys that no method serves together. Loads and supports that none serves are refused by {@code Unserved}. */
final class Combinations {
    private static final double ROUNDING = 1e-9;

    private Combinations() {}

    static void refuse(Block file, Problem problem) {
        DesignSpace space = problem.design();
        Block design = file.block(Keys.DESIGN);
        refuseAmongSections(file, problem);
        if (space.model() == DesignModel.PART) {
            return;
        }
        if (space.selfWeight() && space.plies().isEmpty()) {
            throw design.error(
                    Keys.Design.SELF_WEIGHT,
                    "can follow only part, plies and vts on shells, since it would void the proof of this model",
                    "Remove the key");
        }
        if (space.manufacturing().isPresent()) {
            refuseWithTies(file, problem);
        }
        if (space.plies().isEmpty()) {
            refuseInConvexModels(file, problem);
        }
    }

    /** A convex model under a symmetry or an extrusion has a method of its own. */
    private static void refuseWithTies(Block file, Problem problem) {
        Model model = problem.structure().model();
        if (!problem.design().model().scalesBaseTensor() || model.kind() == Model.Kind.SHELL) {
            throw file.error(
                    Keys.MANUFACTURING,
                    "has rules of shape, which are for part, density and vts on planes and solids",
                    "Remove them");
        }
        if (problem.limited()
                || problem.goal().worstCase()
                || isStrained(model)
                || (problem.goal() instanceof Goal.MinVolume lightest && lightest.caseLimits().length > 0)
                || !problem.solver().variant().equals(Variant.DEFAULT)
                || problem.solver()
                        .method()
                        .filter(method -> !(method instanceof Method.InteriorPoint))
                        .isPresent()
                || problem.solver().linear() == SolverKind.SDC_SADDLE) {
            throw file.error(
                    Keys.MANUFACTURING,
                    "has rules of shape, which this model obeys only for the weighted compliance of forces, with no constraints and the default method",
                    "Remove them");
        }
        Ties.unmirrored(model.mesh(), problem.design().rules(), problem.design().passive())
                .ifPresent(element -> {
                    throw file.block(Keys.MANUFACTURING)
                            .error(
                                    RuleKeys.SYMMETRY,
                                    "needs a symmetric mesh in this model, and "
                                            + model.mesh().describeElement(element) + " has no designed mirror image",
                                    "Move the plane, mesh both halves alike, or remove the key");
                });
    }

    private static void refuseAmongSections(Block file, Problem problem) {
        DesignSpace space = problem.design();
        Model model = problem.structure().model();
        boolean shell = model.kind() == Model.Kind.SHELL;
        if (space.boundFactors().length > 0 && !servesBoundBySection(problem)) {
            throw file.block(Keys.DESIGN)
                    .block(Keys.Design.BOUNDS)
                    .error(
                            Keys.Bounds.BY,
                            "is section, which is for fmo and laminate, without temperatures, prescribed motions or the buckling of shells",
                            "Remove the key");
        }
        boolean several = space.model().scalesBaseTensor() && !shell && space.baseTensor().length == 0;
        if (several
                && problem.stability()
                        .filter(limits -> limits.vibrationEigenvalue() > 0)
                        .isPresent()) {
            throw file.block(Keys.CONSTRAINTS)
                    .error(
                            Keys.Constraints.VIBRATION,
                            "takes one material, and the designed elements have several",
                            "Remove it, or make the other materials' elements passive");
        }
    }

    static boolean servesBoundBySection(Problem problem) {
        Model model = problem.structure().model();
        boolean buckles = problem.stability()
                .filter(limits -> limits.bucklingFactor() > 0)
                .isPresent();
        return problem.design().plies().isEmpty()
                && !isStrained(model)
                && !(model.kind() == Model.Kind.SHELL && buckles);
    }

    private static void refuseInConvexModels(Block file, Problem problem) {
        Block optimize = file.block(Keys.OPTIMIZE);
        Model model = problem.structure().model();
        if (problem.goal() instanceof Goal.MinVolume lightest) {
            if (lightest.mass() && differInMass(problem)) {
                throw optimize.error(
                        Keys.Optimize.MINIMIZE,
                        "is mass, but the sections differ in the mass of their amount, and this design model weighs all alike",
                        "Use minimize: volume");
            }
            if (lightest.caseLimits().length > 0 && isStrained(model)) {
                throw optimize.error(
                        Keys.Optimize.COMPLIANCE_LIMIT,
                        "cannot be a list under a temperature or a prescribed motion",
                        "Give one number");
            }
        }
        boolean heldAlike = model.loadCases().stream()
                .allMatch(loadCase ->
                        loadCase.supports().isEmpty() && loadCase.relief().isEmpty());
        if (!heldAlike && problem.solver().method().orElse(null) instanceof Method.FullSpaceBarrier) {
            throw file.block(Keys.SOLVER)
                    .error(
                            SolverKeys.METHOD,
                            "is full-space-barrier, which needs the same supports in all load cases, and no inertia relief",
                            "Use auto, without constraints.stress.relaxation");
        }
    }

    static boolean differInMass(Problem problem) {
        DoubleSummaryStatistics masses =
                Arrays.stream(problem.unitMasses()).filter(mass -> mass > 0).summaryStatistics();
        return masses.getMax() > (1 + ROUNDING) * masses.getMin();
    }

    private static boolean isStrained(Model model) {
        return Cautions.isHeated(model)
                || model.loadCases().stream()
                        .flatMap(loadCase -> model.supports(loadCase).stream())
                        .anyMatch(support -> Arrays.stream(support.move()).anyMatch(value -> value != 0));
    }
}
