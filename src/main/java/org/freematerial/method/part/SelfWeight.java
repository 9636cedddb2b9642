package org.freematerial.method.part;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.mesh.Mesh;
import org.freematerial.method.Setup;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/** The body loads of the design elements, which follow their {@link Mass}: the void weighs nothing. */
final class SelfWeight {
    /** The bound tries the dual field at scales from a quarter to four, so many to a doubling. */
    private static final int SCALES = 4;

    private final Problem problem;
    private final Structure structure;
    /** For each load case, as {@link Structure#bodyForces} has them. */
    private final double[][] forces;

    SelfWeight(Problem problem) {
        this.problem = problem;
        structure = problem.structure();
        forces = new double[structure.cases()][];
        Arrays.setAll(
                forces, loadCase -> problem.design().selfWeight() ? structure.bodyForces(loadCase) : new double[0]);
    }

    boolean acts() {
        return Arrays.stream(forces).anyMatch(ofCase -> ofCase.length > 0);
    }

    /** What a design's nodal load in one case has beyond that of the full sections. */
    double[] change(int loadCase, double[] densities) {
        Mesh mesh = structure.mesh();
        int n = structure.components();
        double[] change = new double[structure.rows() * n];
        for (int element = 0; forces[loadCase].length > 0 && element < densities.length; element++) {
            double factor =
                    problem.design().passive()[element] ? 0 : problem.design().max() * Mass.of(densities[element]) - 1;
            for (int i = mesh.elementStart()[element] * n; i < mesh.elementStart()[element + 1] * n; i++) {
                change[mesh.connectivity()[i / n] * n + i % n] += factor * forces[loadCase][i];
            }
        }
        return change;
    }

    /** The domain with the loads of a design. */
    Domain load(Domain domain, double[] densities) {
        if (!acts()) {
            return domain;
        }
        double[] loads = new double[domain.loads().length];
        for (int loadCase = 0; loadCase < forces.length; loadCase++) {
            double[] nodal = structure.nodalLoad(loadCase);
            double[] change = change(loadCase, densities);
            Arrays.setAll(nodal, i -> nodal[i] + change[i]);
            domain.vectors().insert(structure.restrict(nodal, 1), loadCase, loads);
        }
        return domain.withLoads(loads);
    }

    /** For each design element, the work of its solid's weight in a nodal field for each case, summed with factors. */
    double[] work(double[][] fields, double[] factors) {
        Mesh mesh = structure.mesh();
        int n = structure.components();
        double[] work = new double[mesh.elements()];
        for (int loadCase = 0; loadCase < forces.length; loadCase++) {
            for (int element = 0; forces[loadCase].length > 0 && element < work.length; element++) {
                double factor = problem.design().passive()[element]
                        ? 0
                        : problem.design().max() * factors[loadCase];
                for (int i = mesh.elementStart()[element] * n; i < mesh.elementStart()[element + 1] * n; i++) {
                    work[element] +=
                            factor * forces[loadCase][i] * fields[loadCase][mesh.connectivity()[i / n] * n + i % n];
                }
            }
        }
        return work;
    }

    /**
     * The lower bound that free displacements u prove. Every design has c &gt;= 2 f'u - u'Au, and with f as with A, that is
     * linear in the share of solid in each element. Its least within the budget is a fractional knapsack.
     */
    double bound(Setup setup, double[] dual, double[] given) {
        Goal goal = problem.goal();
        double total = goal.worstCase() ? Arrays.stream(given).sum() : 1;
        double[] weights = Arrays.stream(given).map(weight -> weight / total).toArray();
        DesignSpace space = problem.design();
        double[] volumes = structure.volumes();
        Domain domain = load(setup.domain(), new double[volumes.length]);
        List<double[]> rates = new Certificate(domain, setup.bounds())
                .rates(
                        "bound",
                        new ThreadsEngine(setup.session().workers())
                                .create(domain.patches(), 1.0, FilledPatch::isotropic),
                        dual,
                        weights);
        double[] energies = new double[volumes.length];
        for (Patch patch : domain.patches()) {
            patch.placeByElement(rates.get(patch.index()), energies);
        }
        Arrays.setAll(energies, element -> energies[element] * volumes[element]);
        double[] nodal = domain.expand(dual);
        double fixedWork = CaseVectors.dot(weights, domain.vectors().dots(domain.loads(), dual));
        double fixedEnergy = space.min() * Arrays.stream(energies).sum()
                + CaseVectors.dot(weights, domain.vectors().dots(nodal, domain.constantForces(nodal)));
        double[] work = work(domain.expandEach(dual), weights);
        double limit = goal instanceof Goal.MinVolume lightest ? limit(lightest, weights) : 0;
        double best = 0;
        for (int step = -2 * SCALES; step <= 2 * SCALES; step++) {
            double s = Math.pow(2, (double) step / SCALES);
            double[] gains = new double[volumes.length];
            Arrays.setAll(gains, e -> s * s * (space.max() - space.min()) * energies[e] - 2 * s * work[e]);
            best = Math.max(
                    best, fill(goal, limit, 2 * s * fixedWork - s * s * fixedEnergy, gains, domain.cellVolume()));
        }
        return best;
    }

    private static double limit(Goal.MinVolume goal, double[] weights) {
        return goal.caseLimits().length > 0 ? CaseVectors.dot(weights, goal.caseLimits()) : goal.complianceLimit();
    }

    /** Fills the elements that take most off the compliance of the void, until the budget is spent or the limit met. */
    private double fill(Goal goal, double limit, double ofVoid, double[] gains, double space) {
        double[] volumes = structure.volumes();
        Budget budget = Budget.of(problem);
        double allowed = goal instanceof Goal.MinCompliance stiffest
                ? budget.solidFor(stiffest.volumeFraction()) * space
                : space;

        List<Integer> order = IntStream.range(0, gains.length)
                .filter(element -> gains[element] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(element -> -gains[element] / volumes[element]))
                .toList();
        double compliance = ofVoid;
        double spent = 0;
        for (int element : order) {
            double share = Math.min((allowed - spent) / volumes[element], (compliance - limit) / gains[element]);
            share = Math.max(0, Math.min(1, share));
            compliance -= share * gains[element];
            spent += share * volumes[element];
        }
        return goal instanceof Goal.MinCompliance ? compliance : budget.fraction(spent / space);
    }
}
