package org.freematerial.response;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.InitialStrains;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Formed;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.small.Products;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;

/**
 * The equations A u = f of one design, valid until its {@link SystemMatrix} is formed again. Each load case has its own
 * supports, and f has the forces of the initial strains in this design.
 */
public final class Equilibrium {
    /** The relative error of a compliance that is reported. */
    public static final double ACCURATE = 1e-8;

    private final Domain domain;
    private final SystemMatrix system;
    private final double[] loads;

    /** What each compliance has beside the work of these loads. */
    private final double[] offsets;

    /** A load case whose supports the solver was last prepared for; or -1. */
    private int prepared = -1;

    /** Whether the materials are sound, so that only a mechanism can make the stiffness singular. */
    private boolean sound;

    /**
     * The solution in all load cases.
     *
     * @param displacements over the free unknowns
     * @param loads f
     * @param residual f - A u
     * @param compliances minus twice the potential energy, which is f'u without initial strains. Its error is of second order in that of u
     */
    public record Response(
            double[] displacements,
            double[] loads,
            double[] residual,
            double[] compliances,
            int iterations,
            boolean converged) {}

    /** Assembles the stiffness, by one job on shards of the domain's patches. */
    public Equilibrium(Domain domain, SystemMatrix system, String job, Shards<? extends MaterialShard> shards) {
        this.domain = domain;
        this.system = system;
        system.form(
                job,
                shards,
                true,
                (shard, unused) -> new Formed<>(
                        shard.patch().part(shard.filled().stiffness()).matrix(), true),
                (none, index) -> {});
        boolean strained = domain.structure().isStrained();
        loads = strained ? domain.loads().clone() : domain.loads();
        offsets = domain.offsets().clone();
        if (strained) {
            addInitialStrains(job, shards);
        }
    }

    private void addInitialStrains(String job, Shards<? extends MaterialShard> shards) {
        CaseVectors vectors = domain.vectors();
        double[][] forces = new double[vectors.cases()][vectors.rows() * vectors.components()];
        shards.collect(
                job + ": initial strains",
                vectors.cases(),
                (shard, cases) -> InitialStrains.effect(shard.filled(), cases),
                (effect, index) -> {
                    for (int loadCase = 0; loadCase < forces.length; loadCase++) {
                        domain.patches().get(index).addTo(forces[loadCase], effect.forces()[loadCase]);
                        offsets[loadCase] -= effect.energies()[loadCase];
                    }
                });
        double[] nodal = new double[vectors.length()];
        for (int loadCase = 0; loadCase < forces.length; loadCase++) {
            vectors.insert(forces[loadCase], loadCase, nodal);
        }
        Products.add(loads.length, 1, domain.restrict(nodal), 0, loads, 0);
    }

    /** f, over the free unknowns of all load cases. Shared. */
    public double[] loads() {
        return loads;
    }

    /** Over the free unknowns, with the supports that all load cases share. */
    public BlockMatrix stiffness() {
        return system.whole();
    }

    /** With the supports of one load case: a new matrix, if it has any of its own. */
    public BlockMatrix stiffness(int loadCase) {
        return domain.structure().held(loadCase).length == 0
                ? stiffness()
                : domain.structure().hold(loadCase, stiffness().copy());
    }

    /** The solver, which any of the solves below leaves ready for other loads if all load cases have the same supports. */
    public Solver solver() {
        return system.solver();
    }

    /** The solver, ready for other loads under the supports of a load case until it is asked for those of another. */
    public Solver solver(int loadCase) {
        if (prepared < 0
                || !Arrays.equals(
                        domain.structure().held(prepared), domain.structure().held(loadCase))) {
            prepared = -1;
            if (sound) {
                prepareSound(domain.structure().held(loadCase));
            } else {
                system.prepare(domain.structure().held(loadCase), Border.NONE, true);
            }
            prepared = loadCase;
        }
        return system.solver();
    }

    /** Solves for any free load under the supports of a load case. On entry, the solution is a first guess. */
    public Solver.Outcome solve(int loadCase, double[] load, double[] solution, Accuracy accuracy) {
        Structure structure = domain.structure();
        double[] held = structure.sameSupports() ? load : structure.hold(loadCase, load.clone());
        if (Arrays.stream(held).allMatch(force -> force == 0)) {
            solver(loadCase);
            Arrays.fill(solution, 0);
            return new Solver.Outcome(0, true);
        }
        Solver.Outcome outcome = solver(loadCase).solve(held, structure.hold(loadCase, solution), accuracy);
        structure.hold(loadCase, solution);
        return outcome;
    }

    /** Takes any displacements for the solution. No compliance is then too high. */
    public Response estimate(double[] displacements) {
        return respond(displacements, 0, false);
    }

    /** Solves for sound materials, with which only a mechanism can make the stiffness singular. */
    public Response solveSound(double accuracy) {
        sound = true;
        return solveAll(new double[loads.length], accuracy);
    }

    private void prepareSound(int[] held) {
        try {
            system.prepare(held, Border.NONE, false);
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
    }

    /** Solves for an optimized design, which is nearly void in places. */
    public Response solve(double[] guess, double accuracy) {
        sound = false;
        return solveAll(guess, accuracy);
    }

    private Response solveAll(double[] guess, double accuracy) {
        prepared = -1;
        CaseVectors vectors = domain.vectors();
        double[] displacements = new double[guess.length];
        int iterations = 0;
        boolean converged = true;
        for (int loadCase : bySupports()) {
            double[] u = vectors.extract(guess, loadCase);
            Solver.Outcome outcome =
                    solve(loadCase, vectors.extract(loads, loadCase), u, new Accuracy.Energy(accuracy));
            iterations += outcome.iterations();
            converged &= outcome.converged();
            vectors.insert(u, loadCase, displacements);
        }
        return respond(displacements, iterations, converged);
    }

    /** The load cases, with those that have the same supports together. */
    private List<Integer> bySupports() {
        return IntStream.range(0, domain.vectors().cases())
                .boxed()
                .sorted(Comparator.comparing(domain.structure()::held, Arrays::compare))
                .toList();
    }

    private Response respond(double[] displacements, int iterations, boolean converged) {
        CaseVectors vectors = domain.vectors();
        double[] residual = new double[displacements.length];
        for (int loadCase : bySupports()) {
            double[] forces = system.times(domain.structure().held(loadCase), vectors.extract(displacements, loadCase));
            vectors.insert(domain.structure().hold(loadCase, forces), loadCase, residual);
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] = loads[i] - residual[i];
        }
        double[] compliances = vectors.dots(loads, displacements);
        double[] errors = vectors.dots(residual, displacements);
        for (int loadCase = 0; loadCase < compliances.length; loadCase++) {
            compliances[loadCase] += errors[loadCase] + offsets[loadCase];
        }
        return new Response(displacements, loads, residual, compliances, iterations, converged);
    }
}
