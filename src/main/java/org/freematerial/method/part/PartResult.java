package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.freematerial.design.Design;
import org.freematerial.mesh.Mesh;
import org.freematerial.method.Setup;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;
import org.freematerial.response.CaseResponse;

/** Where the figures of a part differ from those of a density with the same amounts. Other models pass unchanged. */
public final class PartResult {
    private PartResult() {}

    /** 1 for each solid element, and 0 for each void one. */
    static double[] densities(DesignSpace space, Design design) {
        double[] densities = new double[design.amount().length];
        Arrays.setAll(densities, e -> {
            double least = space.passive()[e] ? Billets.HOLLOW * space.max() : (space.min() + space.max()) / 2;
            return design.amount()[e] >= least ? 1 : 0;
        });
        return densities;
    }

    private static boolean isPart(Problem problem) {
        return problem.design().model() == DesignModel.PART;
    }

    /** The setup under the weight of this design. */
    public static Setup weighed(Setup setup, Design design) {
        Problem problem = setup.problem();
        return isPart(problem) ? weighed(setup, problem, densities(problem.design(), design)) : setup;
    }

    /** The same for densities, and for the problem or its relaxation. */
    static Setup weighed(Setup setup, Problem problem, double[] densities) {
        return new Setup(
                problem,
                setup.session(),
                new SelfWeight(setup.problem()).load(setup.domain(), densities),
                setup.solvers(),
                setup.stiffness(),
                setup.stopwatch());
    }

    /** The lower bound of free displacements where the weight follows a part, which the plain certificate does not cover. */
    public static OptionalDouble bound(Setup setup, double[] dual, double[] weights) {
        if (!isPart(setup.problem())) {
            return OptionalDouble.empty();
        }
        SelfWeight weight = new SelfWeight(setup.problem());
        return weight.acts() ? OptionalDouble.of(weight.bound(setup, dual, weights)) : OptionalDouble.empty();
    }

    /** The load cases with the largest displacement of the solid, and the reactions to its own weight. */
    public static List<CaseResponse> cases(Problem problem, Design design, List<CaseResponse> cases) {
        if (!isPart(problem)) {
            return cases;
        }
        Mesh mesh = problem.structure().mesh();
        int n = problem.structure().components();
        double[] densities = densities(problem.design(), design);
        boolean[] absent = new boolean[mesh.nodes()];
        Arrays.fill(absent, 0, mesh.usedNodes(), true);
        for (int element = 0; element < densities.length; element++) {
            for (int node : densities[element] > 0 ? mesh.elementNodes(element) : new int[0]) {
                absent[node] = false;
            }
        }
        SelfWeight weight = new SelfWeight(problem);
        List<CaseResponse> own = new ArrayList<>();
        for (CaseResponse given : cases) {
            double[] change = weight.change(own.size(), densities);
            double[] reaction = given.reaction().clone();
            double largest = 0;
            for (int node = 0; node < absent.length; node++) {
                double squared = 0;
                for (int axis = 0; axis < n; axis++) {
                    squared += Math.pow(given.displacement()[node * n + axis], 2);
                    reaction[axis] -= change[node * n + axis];
                }
                largest = Math.max(largest, absent[node] ? 0 : squared);
            }
            own.add(new CaseResponse(
                    given.name(),
                    given.weight(),
                    given.compliance(),
                    given.maxStress(),
                    given.displacement(),
                    given.dual(),
                    given.stress(),
                    given.imbalance(),
                    Math.sqrt(largest),
                    reaction,
                    given.memberStress()));
        }
        return own;
    }
}
