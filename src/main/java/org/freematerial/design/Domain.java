package org.freematerial.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Members;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.fem.assembly.Patches;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Problem;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.SolverKind;

/**
 * A structure as every method sees it: patches of design cells, which become the shards, and a constant rest that stays
 * on the driver.
 *
 * @param passive the elements that keep their material
 * @param constant the stiffness of those, of members, of springs and of a shell's drilling rotations
 * @param loads over the free unknowns, in all load cases, with B' X e0 of the constant parts' {@link InitialStrains}
 * @param offsets for each load case, 2 f'u0 less e0' X e0 of the constant parts. A compliance is this plus the largest
 *     2 loads'u - u' constant u - sum (B u - e0)' X (B u - e0), the sum being over the design cells
 * @param weights of the load cases, as given
 * @param cellVolume the sum over the design cells
 */
public record Domain(
        Structure structure,
        CellModel model,
        List<Patch> patches,
        List<FilledPatch> passive,
        List<MatrixPart> constant,
        CaseVectors vectors,
        double[] loads,
        double[] offsets,
        double[] weights,
        double cellVolume) {
    /** For an analysis: every element is a cell that holds its own material, and has the formulation that it names. */
    public static Domain ofSections(Structure structure, Workers workers) {
        boolean shell =
                structure.model().kind() == Model.Kind.SHELL && structure.mesh().elements() > 0;
        return of(
                structure,
                shell ? CellModel.ofSections(structure) : FreeMaterial.asNamed(structure),
                new boolean[structure.mesh().elements()],
                workers);
    }

    public static Domain of(Problem problem, Workers workers) {
        Unserved.refuse(problem);
        boolean vibrates = problem.stability()
                .filter(limits -> limits.vibrationEigenvalue() > 0)
                .isPresent();
        Structure structure = vibrates ? problem.structure().forVibration() : problem.structure();
        return of(
                structure,
                CellModel.of(structure, problem.design()),
                problem.design().passive(),
                problem.limited() && !problem.design().model().isDiscrete(),
                workers);
    }

    public static Domain of(Structure structure, CellModel model, boolean[] isPassive, Workers workers) {
        return of(structure, model, isPassive, false, workers);
    }

    private static Domain of(
            Structure structure, CellModel model, boolean[] isPassive, boolean coupled, Workers workers) {
        List<Patch> patches =
                Patches.of(structure, groups(model, select(isPassive, false)), model::kinematics, coupled, workers)
                        .stream()
                        .map(model::withShares)
                        .toList();
        CellModel sections = CellModel.ofSections(structure);
        List<FilledPatch> passive =
                Patches.of(structure, select(isPassive, true), sections::kinematics, workers).stream()
                        .map(sections::own)
                        .toList();
        MatrixPart[] parts = new MatrixPart[passive.size()];
        workers.forEach(
                parts.length,
                i -> parts[i] = passive.get(i).patch().part(passive.get(i).stiffness()));
        List<MatrixPart> cold = new ArrayList<>();
        structure.springStiffness().map(MatrixPart::of).ifPresent(cold::add);
        model.constantStiffness(isPassive).map(MatrixPart::of).ifPresent(cold::add);
        List<MatrixPart> constant = new ArrayList<>(List.of(parts));
        constant.addAll(cold);
        Members.stiffness(structure).map(MatrixPart::of).ifPresent(constant::add);

        CaseVectors vectors = new CaseVectors(structure.rows(), structure.cases(), structure.components());
        double[] loads = new double[vectors.length()];
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            vectors.insert(model.load(structure, loadCase), loadCase, loads);
        }
        double[] offsets = Imposed.fold(structure, passive, cold, vectors, loads);
        double[] weights = structure.model().loadCases().stream()
                .mapToDouble(LoadCase::weight)
                .toArray();
        double volume = patches.stream()
                .flatMapToDouble(patch -> Arrays.stream(patch.volumes()))
                .sum();
        return new Domain(
                structure,
                model,
                patches,
                passive,
                constant,
                vectors,
                loads,
                offsets,
                weights,
                volume * model.layers());
    }

    /** The same under other free loads. */
    public Domain withLoads(double[] others) {
        return new Domain(structure, model, patches, passive, constant, vectors, others, offsets, weights, cellVolume);
    }

    private static List<int[]> groups(CellModel model, int[] elements) {
        if (!(model instanceof Grouped grouped)) {
            return List.of(elements);
        }
        Map<Integer, IntStream.Builder> groups = new TreeMap<>();
        Arrays.stream(elements)
                .forEach(e -> groups.computeIfAbsent(grouped.group(e), unused -> IntStream.builder())
                        .add(e));
        return groups.values().stream().map(group -> group.build().toArray()).toList();
    }

    /** That of the design cells, of which there may be none. */
    public Kinematics kinematics() {
        return patches.isEmpty()
                ? new Kinematics.Continuum(structure.components())
                : patches.get(0).kinematics();
    }

    private static int[] select(boolean[] flags, boolean value) {
        return IntStream.range(0, flags.length).filter(i -> flags[i] == value).toArray();
    }

    /** The linear solvers of one run, for a relative gap; 1 for a static analysis. */
    public LinearSolvers solvers(SolverKind kind, double tolerance, Workers workers) {
        int freedoms = model.layers() * blocks().freedoms();
        Mesh mesh = structure.mesh();
        double nodesPerElement = (double) mesh.connectivity().length / Math.max(1, mesh.elements());
        MemoryModel memory = new MemoryModel(
                mesh.nodes(), mesh.elements(), nodesPerElement, vectors.components(), vectors.cases(), freedoms, true);
        return new LinearSolvers(
                kind,
                structure.pattern(),
                workers,
                tolerance,
                Runtime.getRuntime().maxMemory() - memory.localBytes());
    }

    /** The blocks of a design cell. */
    public Blocks blocks() {
        return kinematics().blocks();
    }

    public int cells() {
        return patches.stream().mapToInt(Patch::cells).sum();
    }

    /** The nodal displacements of free ones, in all load cases. */
    public double[] expand(double[] free) {
        return structure.expand(free, vectors.cases());
    }

    /** The nodal displacements of free ones, as one vector for each load case. */
    public double[][] expandEach(double[] free) {
        return IntStream.range(0, vectors.cases())
                .mapToObj(loadCase -> structure.expand(vectors.extract(free, loadCase), 1))
                .toArray(double[][]::new);
    }

    /** The forces on the free unknowns of nodal ones, in all load cases. */
    public double[] restrict(double[] nodal) {
        return structure.restrict(nodal, vectors.cases());
    }

    /** The nodal forces that the constant parts answer nodal displacements with. */
    public double[] constantForces(double[] displacements) {
        double[] forces = new double[displacements.length];
        constant.forEach(part -> part.addProduct(displacements, vectors.cases(), forces));
        return forces;
    }

    /** The weighted sum of the load cases' compliances, or the worst. */
    public double combine(double[] compliances, boolean worstCase) {
        return worstCase ? Arrays.stream(compliances).max().orElseThrow() : CaseVectors.dot(weights, compliances);
    }
}
