package org.freematerial.design;

import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.problem.Method;
import org.freematerial.problem.Problem;

/** Refuses the problems whose mechanics can be analysed, but not designed for. */
public final class Unserved {
    private Unserved() {}

    public static void refuse(Problem problem) {
        Structure structure = problem.structure();
        Model model = structure.model();
        if (structure.mesh().elements() == 0) {
            throw new InputException(
                    model.origin(),
                    "the model has nothing to design: its beams, rods, panels and springs are passive",
                    "Use analyze, or add plane, shell or solid elements");
        }
        boolean modes = problem.stability().isPresent();
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            LoadCase own = model.loadCases().get(loadCase);
            refuse(
                    own,
                    structure.isStrained(loadCase)
                            && (problem.limited()
                                    || problem.goal().worstCase()
                                    || problem.solver().method().orElse(null) instanceof Method.SequentialConvex
                                    || problem.design().model().isDiscrete()),
                    "a temperature or a prescribed motion, which only the weighted compliance of a convex model is designed for",
                    "Use analyze; or a weighted sum of the load cases, no constraints, the default method, and a model other than part and plies");
            refuse(
                    own,
                    structure.isRelieved(loadCase) && modes,
                    "inertia relief, and the modes of a free body are not found",
                    "Support the structure, or remove the limit on modes");
            refuse(
                    own,
                    structure.held(loadCase).length > 0
                            && problem.design().plies().isEmpty()
                            && modes,
                    "supports of its own, which limits on buckling and vibration do not serve",
                    "Give all cases the same supports, or remove the limit on modes");
        }
    }

    private static void refuse(LoadCase loadCase, boolean refused, String what, String remedy) {
        if (refused) {
            throw new InputException(loadCase.origin(), "load case '" + loadCase.name() + "' has " + what, remedy);
        }
    }
}
