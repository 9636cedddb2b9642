package org.freematerial.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.CellModel;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Region;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.Problem;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.CaseResponse;
import org.freematerial.response.CheckResult;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Pencils;
import org.freematerial.response.Softening;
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

    /** In a model with members, also up to that under which a node moves by so many times its size. */
    private static final double LARGEST_MOTION = 100;

    private Analysis() {}

    public static Solution run(Structure structure, SolverKind linear, Workers workers) {
        return run(structure, linear, WantedModes.NONE, workers);
    }

    /** The same, with the lowest modes. */
    public static Solution run(Structure structure, SolverKind linear, WantedModes wanted, Workers workers) {
        Domain domain = Domain.ofSections(wanted.vibration() > 0 ? structure.forVibration() : structure, workers);
        Solution solution = run(
                domain,
                domain.model()::own,
                Pencils.ofSections(domain, wanted.massDensity(), workers),
                linear,
                wanted,
                workers);
        if (structure.mass() > 0) {
            solution.figures().put("mass", structure.mass());
        }
        return solution;
    }

    /** The analysis of a design, in the cells of its problem's design model. */
    public static Solution run(Problem problem, Design design, WantedModes wanted, Workers workers) {
        Structure structure = wanted.vibration() > 0 ? problem.structure().forVibration() : problem.structure();
        Domain domain = Domain.of(
                structure,
                CellModel.of(structure, problem.design()),
                problem.design().passive(),
                workers);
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
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            if (!Double.isFinite(response.compliances()[loadCase])) {
                LoadCase huge = structure.model().loadCases().get(loadCase);
                throw new InputException(
                        huge.origin(),
                        "the compliance of load case '" + huge.name() + "' is beyond the range of numbers",
                        "Check its loads and the moduli, or use units in which they are nearer to 1");
            }
        }
        Evaluation evaluation = new Evaluation(domain, "stresses", shards, response);
        CheckResult findings = new CheckResult(structure);
        findings.fields().addAll(evaluation.fields());
        boolean converged = response.converged();
        List<CaseResponse> cases = evaluation.cases(domain.weights(), new double[0]);
        for (int loadCase = -1; loadCase < structure.cases(); loadCase++) {
            int count = loadCase < 0 ? wanted.vibration() : wanted.buckling();
            if (count > 0) {
                BlockMatrix other = loadCase < 0
                        ? pencils.assemble("modes", loadCase, shards, new double[0][])
                        : structure.reduce(Softening.of(
                                domain,
                                "modes",
                                shards,
                                loadCase,
                                domain.expandEach(response.displacements())[loadCase]));
                Wanted sought = Wanted.lowest(count)
                        .below(
                                loadCase < 0
                                        ? Double.POSITIVE_INFINITY
                                        : ceiling(domain, evaluation, cases.get(loadCase), loadCase));
                List<Modes> found = new ArrayList<>();
                for (int held : loadCase < 0 ? distinctSupports(structure) : List.of(loadCase)) {
                    BlockMatrix own = under(structure, held, other);
                    found.add(pencils.lowest(
                            equilibrium.stiffness(held), own, equilibrium.solver(held), sought, solvers));
                }
                Modes modes = lowest(found, count);
                findings.addModes(loadCase, modes);
                converged &= modes.converged();
            }
        }
        return new Solution(
                converged ? Status.ANALYZED : Status.STALLED,
                converged ? "" : "the solver did not converge; try solver.linear=direct",
                evaluation.design(),
                cases,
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

    private static double ceiling(Domain domain, Evaluation evaluation, CaseResponse response, int loadCase) {
        Structure structure = domain.structure();
        double energy = response.compliance();
        if (structure.isStrained(loadCase)) {
            double[] free = domain.vectors().extract(evaluation.response().displacements(), loadCase);
            energy = 2
                            * CaseVectors.dot(
                                    structure.nodalLoad(loadCase),
                                    structure.absolute(loadCase, structure.expand(free, 1)))
                    - energy;
        }
        double ceiling = structure.mesh().elements() == 0
                ? 0
                : LARGEST_STRAIN / Math.sqrt(Math.abs(energy) / evaluation.stiffness());
        Region.Box bounds = structure.mesh().bounds();
        double size = Vec.length(Vec.minus(bounds.high(), bounds.low()));
        return Math.max(
                ceiling,
                structure.memberElements().isEmpty() && ceiling > 0
                        ? 0
                        : LARGEST_MOTION * size / response.maxDisplacement());
    }

    /** One load case for each set of supports. */
    private static List<Integer> distinctSupports(Structure structure) {
        return IntStream.range(0, structure.cases())
                .filter(k -> structure.isRelieved(k)
                        || IntStream.range(0, k).noneMatch(j -> Arrays.equals(structure.held(j), structure.held(k))))
                .boxed()
                .toList();
    }

    /** A mass or a geometric stiffness, with the supports of a load case. */
    private static BlockMatrix under(Structure structure, int loadCase, BlockMatrix shared) {
        if (structure.isRelieved(loadCase)) {
            LoadCase free = structure.model().loadCases().get(loadCase);
            throw new InputException(
                    free.origin(),
                    "load case '" + free.name() + "' has inertia relief, and the modes of a free body are not found",
                    "Support the structure in this case, or ask for no modes");
        }
        BlockMatrix own = structure.sameSupports() ? shared : structure.hold(loadCase, shared.copy());
        own.setDiagonal(structure.layoutOf(loadCase).fixed(), 0);
        return own;
    }

    /** The lowest of the modes under several sets of supports, as of the two halves of a symmetric structure. */
    private static Modes lowest(List<Modes> found, int count) {
        double[] values = found.stream()
                .flatMapToDouble(modes -> Arrays.stream(modes.values()))
                .toArray();
        List<double[]> shapes =
                found.stream().flatMap(modes -> modes.shapes().stream()).toList();
        List<Integer> order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .limit(count)
                .toList();
        return new Modes(
                order.stream().mapToDouble(k -> values[k]).toArray(),
                order.stream().map(shapes::get).toList(),
                found.stream().allMatch(Modes::converged),
                found.stream().mapToInt(Modes::solves).sum());
    }
}
