package org.freematerial.design;

import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.problem.Goal;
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
                    structure.isStrained(loadCase) && !servesInitialStrains(problem),
                    "a temperature or a prescribed motion, under which the compliance may be negative",
                    "Use analyze; or, with a model other than part and plies and with the default method, either a weighted sum of the load cases and no constraints, or the least volume under limits on stress, displacement or buckling and none on compliance");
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

    /** The interior point method serves a compliance of either sign. The methods for limits serve only goals that ignore it. */
    private static boolean servesInitialStrains(Problem problem) {
        Optional<Method> method = problem.solver().method();
        if (problem.design().model().isDiscrete() || problem.goal().worstCase()) {
            return false;
        } else if (!problem.limited()) {
            return !(method.orElse(null) instanceof Method.SequentialConvex);
        }
        return !problem.convex()
                && !(method.orElse(null) instanceof Method.FullSpaceBarrier)
                && problem.goal() instanceof Goal.MinVolume lightest
                && Double.isInfinite(lightest.complianceLimit())
                && lightest.caseLimits().length == 0;
    }

    private static void refuse(LoadCase loadCase, boolean refused, String what, String remedy) {
        if (refused) {
            throw new InputException(loadCase.origin(), "load case '" + loadCase.name() + "' has " + what, remedy);
        }
    }
}
