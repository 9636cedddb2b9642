package org.freematerial.response;

import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.linear.LinearSolvers;

/** A design with its equilibrium: what a {@link Response} is a function of. It is valid until its matrix is used again. */
public final class SolvedDesign {
    /** The error in energy for figures that are reported. Stresses have its square root. */
    public static final double ACCURACY = 1e-15;

    private final Domain domain;
    private final LinearSolvers solvers;
    private final Workers workers;
    private final Shards<? extends MaterialShard> shards;
    private final Equilibrium equilibrium;
    private final Equilibrium.Response solution;
    private final double[][] displacements;

    /**
     * Assembles and solves.
     *
     * @param guess free displacements; or none, for a design whose materials are all sound
     */
    public SolvedDesign(
            Domain domain,
            SystemMatrix matrix,
            LinearSolvers solvers,
            Workers workers,
            Shards<? extends MaterialShard> shards,
            double[] guess,
            double accuracy) {
        this.domain = domain;
        this.solvers = solvers;
        this.workers = workers;
        this.shards = shards;
        equilibrium = new Equilibrium(domain, matrix, "stiffness", shards);
        solution = guess.length == 0 ? equilibrium.solveSound(accuracy) : equilibrium.solve(guess, accuracy);
        displacements = domain.expandEach(solution.displacements());
    }

    private SolvedDesign(SolvedDesign solved, Shards<? extends MaterialShard> other) {
        domain = solved.domain;
        solvers = solved.solvers;
        workers = solved.workers;
        shards = other;
        equilibrium = solved.equilibrium;
        solution = solved.solution;
        displacements = solved.displacements;
    }

    /** The same equilibrium, with another material for stresses and masses. */
    public SolvedDesign withShards(Shards<? extends MaterialShard> other) {
        return new SolvedDesign(this, other);
    }

    public Domain domain() {
        return domain;
    }

    public LinearSolvers solvers() {
        return solvers;
    }

    public Workers workers() {
        return workers;
    }

    public Shards<? extends MaterialShard> shards() {
        return shards;
    }

    public Equilibrium equilibrium() {
        return equilibrium;
    }

    public Equilibrium.Response solution() {
        return solution;
    }

    /** Nodal, for each load case. */
    public double[][] displacements() {
        return displacements;
    }

    /** Brings the design and its stresses to the driver. */
    public Evaluation evaluation() {
        return new Evaluation(domain, "design", shards, solution);
    }

    /** Checks the design against some limits, knowing nothing of the method that found it. */
    public CheckResult check(List<? extends Response> limits) {
        CheckResult findings = new CheckResult(domain.structure());
        limits.forEach(limit -> limit.check(this, findings));
        return findings;
    }
}
