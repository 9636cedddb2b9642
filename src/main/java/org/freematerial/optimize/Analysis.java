package org.freematerial.optimize;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.freematerial.design.CellModel;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.Problem;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Findings;
import org.freematerial.response.Pencils;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.SolverKind;

/** One linear static analysis, with the materials of the sections or with any others. */
public final class Analysis {
    /** Stresses and reactions have the square root of the error in energy. */
    private static final double ACCURACY = 1e-16;

    /** Buckling is sought up to the load under which the mean strain is about this. */
    private static final double LARGEST_STRAIN = 1;

    private Analysis() {}

    public static Solution run(Structure structure, SolverKind linear, Workers workers) {
        return run(structure, linear, WantedModes.NONE, workers);
    }

    /** The same, with the lowest modes. */
    public static Solution run(Structure structure, SolverKind linear, WantedModes wanted, Workers workers) {
        CellModel model = CellModel.ofSections(structure);
        Domain domain = Domain.of(structure, model, new boolean[structure.mesh().elements()], workers);
        return run(
                domain, model::own, Pencils.ofSections(domain, wanted.massDensity(), workers), linear, wanted, workers);
    }

    /** The analysis of a design, in the cells of its problem's design model. */
    public static Solution run(Problem problem, Design design, WantedModes wanted, Workers workers) {
        Domain domain = Domain.of(problem, workers);
        return run(
                domain,
                patch -> domain.model().fill(patch, design),
                Pencils.of(problem, domain, workers),
                problem.solver().linear(),
                wanted,
                workers);
    }

    /** The analysis of any material in the patches of a domain. */
    public static Solution run(
            Domain domain,
            Function<Patch, FilledPatch> material,
            Pencils pencils,
            SolverKind linear,
            WantedModes wanted,
            Workers workers) {
        Stopwatch stopwatch = new Stopwatch();
        Structure structure = domain.structure();
        LinearSolvers solvers = domain.solvers(linear, 1, workers);
        DriverMatrix system = new DriverMatrix(domain, 1, solvers);
        stopwatch.turnTo(Stopwatch.Phase.ELEMENTS);
        Shards<FilledPatch> shards =
                new ThreadsEngine(workers).create(domain.patches(), true, (patch, unused) -> material.apply(patch));
        Equilibrium equilibrium = new Equilibrium(domain, system, "stiffness", shards);
        Equilibrium.Response response = stopwatch.time(Stopwatch.Phase.SOLVE, () -> equilibrium.solveSound(ACCURACY));
        Evaluation evaluation = new Evaluation(domain, "stresses", shards, response);
        Findings findings = new Findings(structure);
        findings.fields().addAll(evaluation.fields());
        boolean converged = response.converged();
        double stiffness = evaluation.stiffness();

        for (int loadCase = -1; loadCase < structure.cases(); loadCase++) {
            int count = loadCase < 0 ? wanted.vibration() : wanted.buckling();
            if (count > 0) {
                BlockMatrix other =
                        pencils.assemble("modes", loadCase, shards, domain.expandEach(response.displacements()));
                double ceiling = loadCase < 0
                        ? Double.POSITIVE_INFINITY
                        : LARGEST_STRAIN / Math.sqrt(response.compliances()[loadCase] / stiffness);
                Modes modes = pencils.lowest(
                        equilibrium.stiffness(),
                        other,
                        system.solver(),
                        Wanted.lowest(count).below(ceiling),
                        solvers);
                findings.addModes(loadCase, modes);
                converged &= modes.converged();
            }
        }
        return new Solution(
                converged ? Status.ANALYZED : Status.STALLED,
                converged ? "" : "the solver did not converge; try solver.linear=direct",
                evaluation.design(),
                evaluation.cases(domain.weights(), new double[0]),
                domain.combine(response.compliances(), false),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                0,
                response.iterations(),
                structure.freeDofs(),
                system.solver().name(),
                stopwatch.byPhase(),
                findings.figures(),
                findings.fields());
    }
}
