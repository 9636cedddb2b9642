package org.freematerial.export.sdpa;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.Workers;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.solve.linear.LinearSolvers;

/**
 * The sizes of things in a uniform design that about meets the problem's limit. The program's variables are multiples of
 * them, so that it is the same in any units but for a factor on the objective.
 *
 * @param amount of a cell
 * @param displacement the largest
 */
record Scales(double amount, double compliance, double displacement) {
    /** Only the order of magnitude matters. */
    private static final double ACCURACY = 1e-4;

    static Scales of(Problem problem, Domain domain, Workers workers) {
        DesignSpace space = problem.design();
        Blocks blocks = domain.blocks();
        double amount =
                space.max() * (problem.goal() instanceof Goal.MinCompliance stiffest ? stiffest.volumeFraction() : 1);
        Shards<FilledPatch> shards = new ThreadsEngine(workers)
                .create(
                        domain.patches(),
                        amount,
                        (patch, trace) -> FilledPatch.isotropic(patch, trace / blocks.order()));
        Structure structure = problem.structure();
        LinearSolvers solvers = new LinearSolvers(
                problem.solver().linear(),
                structure.pattern(),
                workers,
                1,
                Runtime.getRuntime().maxMemory() / 2);
        Equilibrium.Response response = new Equilibrium(
                        domain, new DriverMatrix(domain, 1, solvers), "uniform design", shards)
                .solveSound(ACCURACY);
        double compliance =
                domain.combine(response.compliances(), problem.goal().worstCase());
        double displacement =
                Arrays.stream(response.displacements()).map(Math::abs).max().orElseThrow();
        if (problem.goal() instanceof Goal.MinVolume lightest) {
            double[] limits = lightest.caseLimits();
            double softer = IntStream.range(0, limits.length)
                    .mapToDouble(loadCase -> limits[loadCase] / response.compliances()[loadCase])
                    .min()
                    .orElse(Double.isFinite(lightest.complianceLimit()) ? lightest.complianceLimit() / compliance : 1);
            double least = Math.max(space.min(), Math.min(blocks.order() * space.max(), amount / softer));
            return new Scales(least, softer * compliance, softer * displacement);
        }
        return new Scales(amount, compliance, displacement);
    }
}
