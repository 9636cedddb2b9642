package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CellModel;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Problem;
import org.freematerial.problem.Stability;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Pencils;
import org.freematerial.response.Softening;
import org.freematerial.solve.eigen.Modes;
import org.freematerial.solve.eigen.Wanted;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.LinearSolvers;

/** A fresh analysis of a shell with a laminate in each design element, as {@code fmo analyze} would make it. */
final class BookTrial {
    /** How well a design is analysed. */
    enum Care {
        /**
         * A step of the search. It needs the modes that the step could make critical: bending stiffness falls with the cube
         * of the thickness, so by about 3 in the longest step.
         */
        STEP(1e-10, 8, 3, 1e-3),

        /** The design that is written, with its real plies. Strains have the square root of the error in energy. */
        RESULT(1e-16, 3, Double.POSITIVE_INFINITY, 1e-6);

        private final double accuracy;
        private final int modes;
        private final double reach;
        private final double modeTolerance;

        Care(double accuracy, int modes, double reach, double modeTolerance) {
            this.accuracy = accuracy;
            this.modes = modes;
            this.reach = reach;
            this.modeTolerance = modeTolerance;
        }
    }

    /**
     * The lowest modes under one limit.
     *
     * @param loadCase whose supports hold, and whose loads make it buckle
     */
    record Spectrum(boolean buckles, int loadCase, double limit, Modes modes) {
        double lowest() {
            return Arrays.stream(modes.values()).min().orElse(Double.POSITIVE_INFINITY);
        }
    }

    private static final int VIBRATION_MODES = 3;

    private final Shell shell;
    private final Laminate[] laid;
    private final Care care;
    private final Workers workers;
    private final Domain domain;
    private final LinearSolvers solvers;
    private final Shards<FilledPatch> shards;
    private final Equilibrium equilibrium;
    private final Equilibrium.Response response;
    private final double[][] displacements;
    private final Failure failure;
    private final List<Spectrum> spectra = new ArrayList<>();

    BookTrial(Shell shell, Laminate[] laid, Care care, Workers workers) {
        this.shell = shell;
        this.laid = laid;
        this.care = care;
        this.workers = workers;
        Problem problem = shell.problem();
        Model model = shell.model(laid, care == Care.RESULT);
        boolean vibrates = problem.stability()
                .filter(limits -> limits.vibrationEigenvalue() > 0)
                .isPresent();
        Structure structure = vibrates ? Structure.of(model).forVibration() : Structure.of(model);
        CellModel cells = CellModel.ofSections(structure);
        domain = Domain.of(structure, cells, new boolean[shell.mesh().elements()], workers);
        solvers = domain.solvers(problem.solver().linear(), 1, workers);
        shards = new ThreadsEngine(workers).create(domain.patches(), true, (patch, unused) -> cells.own(patch));
        equilibrium = new Equilibrium(domain, new DriverMatrix(domain, 1, solvers), "stiffness", shards);
        response = equilibrium.solveSound(care.accuracy);
        displacements = domain.expandEach(response.displacements());
        failure = new Failure(shell, laid, displacements, workers);
        problem.stability().ifPresent(this::findModes);
    }

    private void findModes(Stability limits) {
        Structure structure = structure();
        Pencils pencils = Pencils.ofSections(domain, shell.problem().massDensity(), workers);
        Wanted wanted = Wanted.lowest(care.modes).within(care.modeTolerance);
        if (limits.vibrationEigenvalue() > 0) {
            BlockMatrix mass = pencils.assemble("modes", -1, shards, displacements);
            Wanted few = Wanted.lowest(VIBRATION_MODES).within(care.modeTolerance);
            // The structure vibrates under each set of supports that a load case has.
            IntStream.range(0, structure.cases())
                    .filter(k ->
                            IntStream.range(0, k).noneMatch(j -> Arrays.equals(structure.held(j), structure.held(k))))
                    .mapToObj(held ->
                            new Spectrum(false, held, limits.vibrationEigenvalue(), lowest(pencils, held, mass, few)))
                    .sorted(Comparator.comparingDouble(Spectrum::lowest))
                    .limit(care == Care.RESULT ? 1 : structure.cases())
                    .forEach(spectra::add);
        }
        double limit = limits.bucklingFactor();
        for (int loadCase = 0; limit > 0 && loadCase < structure.cases(); loadCase++) {
            BlockMatrix softening =
                    structure.reduce(Softening.of(domain, "modes", shards, loadCase, displacements[loadCase]));
            double ceiling = Math.min(care.reach * limit, Math.max(2 * limit, unitStrain(loadCase)));
            spectra.add(
                    new Spectrum(true, loadCase, limit, lowest(pencils, loadCase, softening, wanted.below(ceiling))));
        }
    }

    private Modes lowest(Pencils pencils, int loadCase, BlockMatrix other, Wanted wanted) {
        Structure structure = structure();
        BlockMatrix held = structure.sameSupports() ? other : structure.hold(loadCase, other.copy());
        held.setDiagonal(structure.layoutOf(loadCase).fixed(), 0);
        return pencils.lowest(equilibrium.stiffness(loadCase), held, equilibrium.solver(loadCase), wanted, solvers);
    }

    /** The load factor under which the mean strain is about 1. No buckling is sought beyond it. */
    private double unitStrain(int loadCase) {
        double stiffness = IntStream.range(0, laid.length)
                .mapToDouble(e -> shell.areas()[e] * Square.trace(3, laid[e].membrane(), 0))
                .sum();
        return Math.sqrt(stiffness / response.compliances()[loadCase]);
    }

    /** The nodal displacements under a nodal load, with the supports of a load case. */
    double[] adjoint(int loadCase, double[] load) {
        double[] free =
                structure().hold(loadCase, structure().restrict(structure().relieve(loadCase, load), 1));
        double[] solution = new double[free.length];
        equilibrium.solve(loadCase, free, solution, new Accuracy.Energy(care.accuracy));
        return structure().expand(solution, 1);
    }

    /** The tensors and stresses of every ply. */
    Evaluation evaluation() {
        return new Evaluation(domain, "stresses", shards, response);
    }

    Shell shell() {
        return shell;
    }

    Laminate[] laid() {
        return laid;
    }

    Structure structure() {
        return domain.structure();
    }

    Equilibrium.Response response() {
        return response;
    }

    /** Nodal, for each load case. */
    double[][] displacements() {
        return displacements;
    }

    /** The same, measured from where the user sees them. */
    double[] motion(int loadCase) {
        return structure().absolute(loadCase, displacements[loadCase]);
    }

    Failure failure() {
        return failure;
    }

    List<Spectrum> spectra() {
        return spectra;
    }

    double compliance() {
        return domain.combine(response.compliances(), shell.problem().goal().worstCase());
    }

    double[] weights() {
        return domain.weights();
    }

    boolean converged() {
        return response.converged() && spectra.stream().allMatch(spectrum -> spectrum.modes.converged());
    }

    String solverName() {
        return equilibrium.solver().name();
    }
}
