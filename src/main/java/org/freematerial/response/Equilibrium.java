package org.freematerial.response;

import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;

/** The equations A u = f of one design, valid until its {@link DriverMatrix} is reset. */
public final class Equilibrium {
    /** The relative error of a compliance that is reported. */
    public static final double ACCURATE = 1e-8;

    private final Domain domain;
    private final DriverMatrix system;
    private final BlockMatrix stiffness;

    /**
     * The solution in all load cases.
     *
     * @param displacements over the free unknowns
     * @param residual f - A u
     * @param compliances 2 f'u - u'Au, whose error is of second order in that of u
     */
    public record Response(
            double[] displacements, double[] residual, double[] compliances, int iterations, boolean converged) {}

    /** Assembles the stiffness, by one job on shards of the domain's patches. */
    public Equilibrium(Domain domain, DriverMatrix system, String job, Shards<? extends MaterialShard> shards) {
        this.domain = domain;
        this.system = system;
        system.reset();
        shards.collect(
                job,
                true,
                (shard, unused) -> shard.filled().stiffness(),
                (values, index) -> system.add(domain.patches().get(index).part(values)));
        stiffness = system.finish();
    }

    /** Over the free unknowns. */
    public BlockMatrix stiffness() {
        return stiffness;
    }

    /** The solver, which any of the solves below leaves ready for other loads. */
    public LinearSolver solver() {
        return system.solver();
    }

    /** Takes any displacements for the solution. No compliance is then too high. */
    public Response estimate(double[] displacements) {
        return respond(displacements, 0, false);
    }

    /** Solves for sound materials, with which only a mechanism can make the stiffness singular. */
    public Response solveSound(double accuracy) {
        try {
            system.solver().prepare(stiffness, Border.NONE);
        } catch (NotPositiveDefiniteException singular) {
            Structure structure = domain.structure();
            int row = singular.unknown() / structure.components();
            String place =
                    row < structure.mesh().nodes() ? " at " + structure.mesh().describeNode(row) : "";
            throw new InputException(
                    structure.model().origin(),
                    "the model can move without strain" + place,
                    "Add supports or connections there, and check that every material is positive definite");
        }
        return solvePrepared(new double[domain.loads().length], accuracy);
    }

    /** Solves for an optimized design, which is nearly void in places. */
    public Response solve(double[] guess, double accuracy) {
        system.prepareNearlySingular(stiffness, Border.NONE);
        return solvePrepared(guess, accuracy);
    }

    private Response solvePrepared(double[] guess, double accuracy) {
        CaseVectors vectors = domain.vectors();
        double[] displacements = new double[guess.length];
        int iterations = 0;
        boolean converged = true;
        for (int loadCase = 0; loadCase < vectors.cases(); loadCase++) {
            double[] u = vectors.extract(guess, loadCase);
            LinearSolver.Outcome outcome =
                    system.solver().solve(vectors.extract(domain.loads(), loadCase), u, new Accuracy.Energy(accuracy));
            iterations += outcome.iterations();
            converged &= outcome.converged();
            vectors.insert(u, loadCase, displacements);
        }
        return respond(displacements, iterations, converged);
    }

    private Response respond(double[] displacements, int iterations, boolean converged) {
        CaseVectors vectors = domain.vectors();
        double[] residual = new double[displacements.length];
        for (int loadCase = 0; loadCase < vectors.cases(); loadCase++) {
            vectors.insert(stiffness.times(vectors.extract(displacements, loadCase)), loadCase, residual);
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] = domain.loads()[i] - residual[i];
        }
        double[] compliances = vectors.dots(domain.loads(), displacements);
        double[] errors = vectors.dots(residual, displacements);
        for (int loadCase = 0; loadCase < compliances.length; loadCase++) {
            compliances[loadCase] += errors[loadCase];
        }
        return new Response(displacements, residual, compliances, iterations, converged);
    }
}
