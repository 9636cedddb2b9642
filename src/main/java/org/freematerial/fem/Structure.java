package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.mesh.Mesh;

/**
 * A model that has been checked and numbered.
 *
 * <p>Vectors come in two kinds with the same numbering, {@code (row * cases + loadCase) * components + component}. Nodal
 * ones are in global axes. Free ones are in local axes, and are zero at every fixed unknown: one that is supported,
 * depends on others through a link, or has nothing to move. Supports, local axes and links are the one map T from free to
 * nodal.
 */
public final class Structure {
    private final Model model;
    private final double[] volumes;
    private final Unknowns unknowns;
    private final DofMap map;
    private final List<double[]> nodalLoads;
    private final Springs springs;
    private final Optional<BlockMatrix> springStiffness;
    private final BlockPattern nodalPattern;
    private final BlockPattern pattern;

    private Structure(Model model) {
        this.model = model;
        volumes = Geometry.volumes(model);
        unknowns = new Unknowns(model);
        Constraints constraints = new Constraints(model, unknowns);
        springs = new Springs(model, unknowns);
        Elimination elimination = constraints.eliminate();
        FreeMotions free = Mechanisms.check(model, unknowns, constraints, springs);
        free.idleUnknowns().forEach(unknown -> elimination.impose(new Form().add(unknown, 1)));
        elimination.finish();
        map = new DofMap(unknowns, elimination);

        if (model.loadCases().isEmpty()) {
            throw new InputException(model.origin(), "the model has no load case", "Add one, with its loads");
        }
        BitSet attached = attachedNodes(constraints);
        nodalLoads = model.loadCases().stream()
                .map(loadCase -> carried(loadCase, LoadVector.of(loadCase, model, unknowns, attached), free))
                .toList();

        springStiffness = springs.stiffness();
        Cliques cliques = new Cliques(mesh().elementStart(), mesh().connectivity()).and(springs.cliques());
        nodalPattern = cliques.pattern(rows());
        pattern = map.couplesRows() ? map.freeCliques(cliques, model.origin()).pattern(rows()) : nodalPattern;
    }

    /**
     * Checks and numbers a model.
     *
     * @throws InputException for an inverted element, a mechanism, a loose part, links that conflict, a region that
     *     selects nothing, or a load that is zero or that nothing carries
     */
    public static Structure of(Model model) {
        Geometry.checkSections(model);
        if (!model.attachments().members().isEmpty()
                || model.attachments().links().stream().anyMatch(Link.Tie.class::isInstance)
                || model.supports().stream().anyMatch(s -> s.move().length > 0)
                || model.loadCases().stream()
                        .anyMatch(c -> c.supports().isPresent()
                                || c.relief().isPresent()
                                || c.loads().stream()
                                        .anyMatch(l -> l.action() instanceof Load.Temperature
                                                || l.action() instanceof Load.NodalTemperature))) {
            throw new InputException(
                    model.origin(),
                    "members, ties, supports by case, inertia relief, prescribed motion and temperature are not supported",
                    "Remove them");
        }
        return new Structure(Geometry.oriented(model));
    }

    private BitSet attachedNodes(Constraints constraints) {
        BitSet attached = new BitSet();
        attached.set(0, mesh().usedNodes());
        Stream.concat(constraints.ties().stream().map(Constraints.Tie::form), springs.stretches().stream())
                .flatMapToInt(form -> IntStream.range(0, form.size()).map(form::unknown))
                .forEach(unknown -> attached.set(unknowns.node(unknown / components())));
        return attached;
    }

    private double[] carried(LoadCase loadCase, double[] load, FreeMotions free) {
        int driven = free.drivenBy(load);
        if (driven >= 0) {
            throw new InputException(
                    loadCase.origin(),
                    "the model is a mechanism under load case '" + loadCase.name() + "': nothing resists "
                            + unknowns.describe(driven),
                    "Support that dof, or link it to the structure");
        }
        if (Dense.largest(restrict(load, 1)) <= 1e-12 * Dense.largest(load)) {
            throw new InputException(
                    loadCase.origin(),
                    "the load of case '" + loadCase.name()
                            + "' acts wholly on supports, so it is zero on the structure",
                    "Move the load, or free the dofs that it acts on");
        }
        return load;
    }

    /** The model, with any clockwise plane elements turned. */
    public Model model() {
        return model;
    }

    public Mesh mesh() {
        return model.mesh();
    }

    /** The unknowns of a row: 2 in a plane, 3 in a solid, 6 in a shell. */
    public int components() {
        return unknowns.components;
    }

    public int cases() {
        return nodalLoads.size();
    }

    /** The mesh's nodes, and then, in a plane or a solid, one row for the rotations of each node that has them. */
    public int rows() {
        return unknowns.rows();
    }

    /** The position of a node's dof in a vector of one load case, or -1 when the node lacks it. */
    public int unknown(int node, Dof dof) {
        return unknowns.index(node, dof.index());
    }

    /** The number of unknowns that are not fixed, in one load case. */
    public int freeDofs() {
        return IntStream.range(0, rows())
                .map(row -> components() - Integer.bitCount(map.fixedBits(row)))
                .sum();
    }

    /** 1 in a solid. */
    public double thickness(int element) {
        return model.section(element).thickness();
    }

    /** For each element: its volume; area times thickness in a plane; area in a shell. Shared. */
    public double[] volumes() {
        return volumes;
    }

    /** The couplings of elements and springs. */
    public BlockPattern nodalPattern() {
        return nodalPattern;
    }

    /** The pattern of T' K T: the same object as {@link #nodalPattern} unless a link couples rows. */
    public BlockPattern pattern() {
        return pattern;
    }

    public NodeLayout layout(int cases) {
        return Layouts.of(unknowns, map, cases);
    }

    /** The free load T' f of one case, as a new array. */
    public double[] load(int loadCase) {
        return restrict(nodalLoads.get(loadCase), 1);
    }

    /** The nodal load f of one case, as a new array. */
    public double[] nodalLoad(int loadCase) {
        return nodalLoads.get(loadCase).clone();
    }

    /** One row of T: a nodal unknown of one load case, as a function of the free ones. */
    public Form inFreeUnknowns(int nodalUnknown) {
        return map.inFreeUnknowns(nodalUnknown);
    }

    /** T u, as a new array. */
    public double[] expand(double[] free, int cases) {
        return map.expand(free, cases);
    }

    /** The free unknowns of a nodal field, as a new array: a left inverse of {@link #expand}. */
    public double[] contract(double[] nodal, int cases) {
        int c = components();
        double[] free = new double[nodal.length];
        for (int at = 0; at < free.length; at++) {
            int row = at / (cases * c);
            if (map.isFixed(row, at % c)) {
                continue;
            }
            if (map.isPlain(row)) {
                free[at] = nodal[at];
                continue;
            }
            Form global = unknowns.inGlobalAxes(row * c + at % c);
            for (int k = 0; k < global.size(); k++) {
                free[at] += global.coefficient(k) * nodal[at - at % c + global.unknown(k) % c];
            }
        }
        return free;
    }

    /** T' f, as a new array. */
    public double[] restrict(double[] nodal, int cases) {
        return map.restrict(nodal, cases);
    }

    /**
     * T' K T, for any number of load cases in a block. A fixed unknown gets a zero row and column, and a positive diagonal
     * of the size of its node's. Unless a link couples rows, this overwrites and returns its argument.
     */
    public BlockMatrix reduce(BlockMatrix nodal) {
        BlockMatrix reduced = map.couplesRows() ? BlockMatrix.zero(pattern, nodal.blockSize()) : nodal;
        return new Reduction(map, nodal).into(reduced, false);
    }

    /** For a norm: the diagonal blocks of T' D T, padded as in {@link #reduce}, from those of a block diagonal D. */
    public double[] reduceDiagonal(double[] nodalDiagonalBlocks) {
        int[] rowStart = IntStream.rangeClosed(0, rows()).toArray();
        BlockPattern diagonal = new BlockPattern(rowStart, Arrays.copyOf(rowStart, rows()));
        int blockSize = (int) Math.round(Math.sqrt((double) nodalDiagonalBlocks.length / rows()));
        return new Reduction(map, new BlockMatrix(diagonal, blockSize, nodalDiagonalBlocks))
                .into(BlockMatrix.zero(diagonal, blockSize), true)
                .values();
    }

    /**
     * T as equations, in local axes: for each fixed dof, terms that add up to zero. The dof itself comes first, with the
     * coefficient 1, and the others are free. A dof that is held has no others.
     */
    public List<List<Term>> eliminations() {
        int c = components();
        return IntStream.range(0, unknowns.size())
                .filter(k -> map.isFixed(k / c, k % c) && unknowns.index(unknowns.node(k / c), unknowns.dof(k)) == k)
                .mapToObj(k -> unknowns.terms(map.equation(k)))
                .toList();
    }

    /** Every spring as scalar ones, of which a bushing makes up to six. */
    public List<Spring.Scalar> scalarSprings() {
        return springs.scalars();
    }

    /** Functions of the nodal unknowns whose squares add up to u' K u of the springs. */
    public List<Form> springRoots() {
        return springs.roots();
    }

    /** The nodal stiffness of the springs for one load case, on a part of {@link #nodalPattern}. Shared. */
    public Optional<BlockMatrix> springStiffness() {
        return springStiffness;
    }

    /** The mass of the sections, the members and the point masses. */
    public double mass() {
        return mass(element -> true);
    }

    /** The same, where the other elements have only their non-structural mass. */
    public double mass(IntPredicate keepsMaterial) {
        double mass = model.attachments().pointMasses().stream()
                .mapToDouble(PointMass::mass)
                .sum();
        double[] densities = model.sections().stream()
                .mapToDouble(section -> section.mass() / (section instanceof Section.Shell ? 1 : section.thickness()))
                .toArray();
        for (int e = 0; e < volumes.length; e++) {
            double extra = model.section(e) instanceof Section.Shell shell ? shell.extraMass() : 0;
            mass += volumes[e] * (keepsMaterial.test(e) ? densities[model.sectionOf()[e]] : extra);
        }
        return mass;
    }
}
