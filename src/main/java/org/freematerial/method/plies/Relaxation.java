package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Square;
import org.freematerial.method.Workshop;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/** The convex problem whose optimum bounds every real shell: the goal's compliance alone, over mixtures of sections. */
final class Relaxation {
    private Relaxation() {}

    /** Empty where the least material is sought with no limit on the compliance. */
    static Optional<Problem> of(Problem problem) {
        Goal goal = problem.goal();
        if (goal instanceof Goal.MinVolume lightest) {
            double[] each = lightest.caseLimits();
            List<LoadCase> cases = problem.structure().model().loadCases();
            double combined = goal.worstCase()
                    ? Arrays.stream(each).max().orElse(0)
                    : IntStream.range(0, each.length)
                            .mapToDouble(k -> cases.get(k).weight() * each[k])
                            .sum();
            double limit = Math.min(lightest.complianceLimit(), combined > 0 ? combined : Double.POSITIVE_INFINITY);
            if (Double.isInfinite(limit)) {
                return Optional.empty();
            }
            goal = new Goal.MinVolume(limit, goal.worstCase());
        }
        return Optional.of(problem.withoutLimits().withGoal(goal));
    }

    /** Whether the loads of a case depend on the mass of the design. */
    static boolean weighs(LoadCase loadCase) {
        return loadCase.relief().isPresent()
                || loadCase.loads().stream()
                        .anyMatch(load ->
                                load.action() instanceof Load.Gravity || load.action() instanceof Load.Centrifugal);
    }

    /**
     * The bound that any free displacements prove. A load that follows the design is not the one that the relaxation
     * had, so in such a case the dual field is set to zero, which claims only that its compliance is not negative.
     */
    static Certificate.Bound prove(Problem relaxed, Domain domain, double[] dual, double[] weights, Workers workers) {
        double[] kept = domain.vectors()
                .scaled(
                        relaxed.structure().model().loadCases().stream()
                                .mapToDouble(loadCase -> weighs(loadCase) ? 0 : 1)
                                .toArray(),
                        dual);
        if (Arrays.stream(kept).allMatch(value -> value == 0)) {
            return new Certificate.Bound(0, kept, weights);
        }
        Certificate certificate = new Certificate(domain, Workshop.bounds(relaxed.design()));
        List<double[]> rates = certificate.rates(
                "bound",
                new ThreadsEngine(workers)
                        .create(
                                domain.patches(),
                                true,
                                (patch, unused) -> domain.model().own(patch)),
                kept,
                weights);
        return certificate.prove(relaxed.goal(), rates, kept, weights);
    }

    /** For each element, the laminate of the catalogue that is nearest to a relaxed design's, in thickness and then in A / t. */
    static int[] rounded(Shell shell, Catalogue catalogue, Laminate[] laminates, Design design) {
        int[] picks = new int[shell.size()];
        double[] tensor = new double[9];
        for (int e = 0; e < picks.length; e++) {
            int element = shell.elements()[e];
            double thickness = design.amount()[element];
            int level = catalogue.levelUpTo(thickness);
            if (level + 1 < catalogue.levels()
                    && 2 * thickness > catalogue.thickness(level) + catalogue.thickness(level + 1)) {
                level++;
            }
            Square.unpack(3, catalogue.thickness(level), design.elasticity(), 6 * element, tensor, 0);
            double[] wanted = Elasticity.rotate(tensor, -shell.seats().get(e).axis());
            double least = Double.POSITIVE_INFINITY;
            for (int k = catalogue.start(level); k < catalogue.start(level + 1); k++) {
                double distance = 0;
                for (int i = 0; i < 9; i++) {
                    distance += Math.pow(wanted[i] - laminates[k].membrane()[i], 2);
                }
                if (distance < least) {
                    least = distance;
                    picks[e] = k;
                }
            }
        }
        return picks;
    }
}
