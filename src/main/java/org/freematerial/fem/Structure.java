package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.Mesh;

/**
 * A model that has been checked and numbered.
 *
 * <p>Vectors come in two kinds with the same numbering, {@code (row * cases + loadCase) * components + component}. Nodal
 * ones are in global axes. Free ones are in local axes, and are zero at every fixed unknown: one that is supported,
 * depends on others through a link, or has nothing to move. Supports, local axes and links are the one map T from free to
 * nodal.
 *
 * <p>Where the load cases differ in their supports, T has those that all share, and each case {@linkplain #held holds}
 * some free unknowns too. Vectors and matrices of all the cases respect that; those of one do not know their case.
 */
public final class Structure {
    private final Model model;
    private final double[] volumes;
    private final Unknowns unknowns;
    private final Situation.Frame frame;
    private final DofMap map;
    private final CaseMasks masks;
    private final List<Situation> situations;
    private final Springs springs;
    private final MemberSet members;
    private final Optional<BlockMatrix> springStiffness;
    private final BlockPattern nodalPattern;
    private final BlockPattern pattern;

    /** Whether the patterns have room for the point masses. */
    private final boolean massive;

    private Structure(Model model, boolean massive) {
        this.model = model;
        this.massive = massive;
        volumes = Geometry.volumes(model);
        frame = Situation.Frame.of(model);
        unknowns = frame.unknowns();
        springs = frame.springs();
        members = frame.members();
        Elimination elimination = frame.constraints().eliminate();
        situations = Situation.of(frame);

        BitSet common = (BitSet) situations.get(0).restraint.holds().keys().clone();
        situations.forEach(situation -> common.and(situation.restraint.holds().keys()));
        common.stream().forEach(key -> elimination.impose(Holds.form(unknowns, key)));
        elimination.finish();
        map = new DofMap(unknowns, elimination);
        List<BitSet> own = situations.stream()
                .map(situation -> (BitSet) situation.restraint.holds().keys().clone())
                .toList();
        own.forEach(keys -> keys.andNot(common));
        masks = new CaseMasks(model, unknowns, elimination, own);
        for (int loadCase = 0; loadCase < situations.size(); loadCase++) {
            situations.get(loadCase).checkCarried(load(loadCase));
        }

        springStiffness = springs.stiffness();
        Cliques cliques = new Cliques(mesh().elementStart(), mesh().connectivity())
                .and(springs.cliques())
                .and(members.cliques())
                .and(massive ? frame.massCliques() : Cliques.of(List.of()));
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
        return of(model, false);
    }

    private static Structure of(Model model, boolean massive) {
        Geometry.checkSections(model);
        return new Structure(Geometry.oriented(model), massive);
    }

    /**
     * The same, with room in its patterns for a mass matrix. A point mass on a distributing link couples all the link's
     * nodes, which a static problem need not pay for.
     */
    public Structure forVibration() {
        boolean room = massive
                || model.attachments().pointMasses().isEmpty()
                || (!map.couplesRows() && rows() == mesh().nodes());
        return room ? this : new Structure(model, true);
    }

    /** The same with other sections, which gravity and inertia follow. */
    public Structure withSections(List<Section> sections, int[] sectionOf) {
        return of(model.withSections(model.kind(), sections, sectionOf), massive);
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
        return situations.size();
    }

    /** The mesh's nodes, and then, in a plane or a solid, one row for the rotations of each node that has them. */
    public int rows() {
        return unknowns.rows();
    }

    /** The position of a node's dof in a vector of one load case, or -1 when the node lacks it. */
    public int unknown(int node, Dof dof) {
        return unknowns.index(node, dof.index());
    }

    /** The number of unknowns that are not fixed, in the load case that has most. */
    public int freeDofs() {
        return IntStream.range(0, rows())
                        .map(row -> components() - Integer.bitCount(map.fixedBits(row)))
                        .sum()
                - IntStream.range(0, cases())
                        .map(loadCase -> held(loadCase).length)
                        .min()
                        .orElse(0);
    }

    /** 1 in a solid. */
    public double thickness(int element) {
        return model.section(element).thickness();
    }

    /** For each element: its volume; area times thickness in a plane; area in a shell. Shared. */
    public double[] volumes() {
        return volumes;
    }

    /** The couplings of elements, members and springs. */
    public BlockPattern nodalPattern() {
        return nodalPattern;
    }

    /** The pattern of T' K T: the same object as {@link #nodalPattern} unless a link couples rows. */
    public BlockPattern pattern() {
        return pattern;
    }

    public NodeLayout layout(int cases) {
        NodeLayout layout = Layouts.of(unknowns, map, cases);
        if (masks.apply(cases)) {
            masks.positions().forEach(at -> layout.fixed()[at] = true);
        }
        return layout;
    }

    /** The layout of one load case, with its own supports. */
    public NodeLayout layoutOf(int loadCase) {
        NodeLayout layout = layout(1);
        Arrays.stream(held(loadCase)).forEach(at -> layout.fixed()[at] = true);
        return layout;
    }

    /** Whether all load cases hold the same dofs. */
    public boolean sameSupports() {
        return masks.isEmpty();
    }

    /** The free unknowns that one load case holds, ascending. Cases with the same supports share the array. */
    public int[] held(int loadCase) {
        return masks.held(loadCase);
    }

    /** Clears those in a free vector of one load case, and returns it. */
    public double[] hold(int loadCase, double[] free) {
        Arrays.stream(held(loadCase)).forEach(at -> free[at] = 0);
        return free;
    }

    /** Clears their rows and columns in a free matrix of one load case, but for a positive diagonal, and returns it. */
    public BlockMatrix hold(int loadCase, BlockMatrix free) {
        return held(loadCase).length == 0 ? free : free.hold(Arrays.stream(held(loadCase)));
    }

    /** The free load T' f of one case, as a new array. */
    public double[] load(int loadCase) {
        return hold(loadCase, restrict(situations.get(loadCase).load, 1));
    }

    /** The nodal load f of one case, with the inertia forces of a free body, as a new array. */
    public double[] nodalLoad(int loadCase) {
        return situations.get(loadCase).load.clone();
    }

    /**
     * The part of it that each element's gravity, centrifugal load and body force make, for each entry of the mesh's
     * connectivity and each component; empty when the case has none of these.
     */
    public double[] bodyForces(int loadCase) {
        return LoadVector.bodyForces(model.loadCases().get(loadCase), frame);
    }

    /** Whether some load case has a temperature or a prescribed motion. */
    public boolean isStrained() {
        return situations.stream().anyMatch(situation -> situation.strained);
    }

    public boolean isStrained(int loadCase) {
        return situations.get(loadCase).strained;
    }

    public Temperatures temperatures(int loadCase) {
        return situations.get(loadCase).temperatures;
    }

    /** A nodal field u0 that has the prescribed motions of a load case, so that T u + u0 has them too; or none. Shared. */
    public double[] motion(int loadCase) {
        return situations.get(loadCase).motion;
    }

    /** Whether inertia holds the structure in a load case. Its supports are then partly arbitrary, and its modes void. */
    public boolean isRelieved(int loadCase) {
        return situations.get(loadCase).restraint.relief().isPresent();
    }

    /** The displacement that the user sees, as a new array, from T u: with the prescribed motion, and from a free body's mean axes. */
    public double[] absolute(int loadCase, double[] nodal) {
        double[] field = nodal.clone();
        Products.add(motion(loadCase).length, 1, motion(loadCase), 0, field, 0);
        situations
                .get(loadCase)
                .restraint
                .relief()
                .filter(InertiaRelief::hasMeanAxes)
                .ifPresent(relief -> relief.centre(field));
        return field;
    }

    /** The inverse of {@link #absolute}, as a new array. The field may end after the mesh's nodes, and the result then does. */
    public double[] relative(int loadCase, double[] absolute) {
        double[] field = Arrays.copyOf(absolute, unknowns.size());
        Products.add(motion(loadCase).length, -1, motion(loadCase), 0, field, 0);
        situations
                .get(loadCase)
                .restraint
                .relief()
                .filter(InertiaRelief::hasMeanAxes)
                .ifPresent(relief -> relief.anchor(field));
        return Arrays.copyOf(field, absolute.length);
    }

    /** The gradient by T u, as a new array, from one by the {@link #absolute} displacement. */
    public double[] relieve(int loadCase, double[] gradient) {
        double[] load = gradient.clone();
        situations
                .get(loadCase)
                .restraint
                .relief()
                .filter(InertiaRelief::hasMeanAxes)
                .ifPresent(relief -> relief.balance(load));
        return load;
    }

    /** One for each of the model's members. */
    public List<MemberElement> memberElements() {
        return members.elements();
    }

    /** The nodal unknown of each of the six dofs at each of a member's nodes, or -1. */
    public int[] memberUnknowns(int member) {
        return members.unknowns(member);
    }

    /** The part of {@link #nodalPattern} that the members fill. */
    public BlockPattern memberPattern() {
        return members.cliques().pattern(rows());
    }

    /** The nodal loads that stand for those along a beam; or none. Shared. */
    public double[] spanLoad(int loadCase, int member) {
        return situations.get(loadCase).spans.getOrDefault(member, new double[0]);
    }

    /** One row of T: a nodal unknown of one load case, as a function of the free ones. */
    public Form inFreeUnknowns(int nodalUnknown) {
        return map.inFreeUnknowns(nodalUnknown);
    }

    /** T u, as a new array. */
    public double[] expand(double[] free, int cases) {
        return map.expand(masks.apply(cases) ? masks.applied(free.clone(), cases) : free, cases);
    }

    /** The free unknowns of a nodal field, as a new array: a left inverse of {@link #expand}. */
    public double[] contract(double[] nodal, int cases) {
        return masks.applied(map.contract(nodal, cases), cases);
    }

    /** T' f, as a new array. */
    public double[] restrict(double[] nodal, int cases) {
        return masks.applied(map.restrict(nodal, cases), cases);
    }

    /**
     * T' K T, for any number of load cases in a block. A fixed unknown gets a zero row and column, and a positive diagonal
     * of the size of its node's. Unless a link couples rows, this overwrites and returns its argument.
     */
    public BlockMatrix reduce(BlockMatrix nodal) {
        BlockMatrix reduced = map.couplesRows() ? BlockMatrix.zero(pattern, nodal.blockSize()) : nodal;
        return masks.applied(new Reduction(map, nodal).into(reduced, false));
    }

    /** The rows in which T is more than the identity without some columns, and those that they depend on. */
    public BitSet linkedRows() {
        return map.linkedRows();
    }

    /**
     * The same as {@link #reduce}, for matrices between some rows that include all the {@link #linkedRows}, and under the supports that all load cases share. Each
     * result overwrites the last, and perhaps its argument.
     */
    public UnaryOperator<BlockMatrix> reduction(Rows rows, int cases) {
        DofMap part = map.on(rows);
        if (!map.couplesRows()) {
            return nodal -> new Reduction(part, nodal).into(nodal, false);
        }
        BlockMatrix reduced = BlockMatrix.zero(rows.take(pattern), cases * components());
        return nodal -> {
            Arrays.fill(reduced.values(), 0);
            return new Reduction(part, nodal).into(reduced, false);
        };
    }

    /** For a norm: the diagonal blocks of T' D T, padded as in {@link #reduce}, from those of a block diagonal D. */
    public double[] reduceDiagonal(double[] nodalDiagonalBlocks) {
        int[] rowStart = IntStream.rangeClosed(0, rows()).toArray();
        BlockPattern diagonal = new BlockPattern(rowStart, Arrays.copyOf(rowStart, rows()));
        int blockSize = (int) Math.round(Math.sqrt((double) nodalDiagonalBlocks.length / rows()));
        return masks.applied(new Reduction(map, new BlockMatrix(diagonal, blockSize, nodalDiagonalBlocks))
                        .into(BlockMatrix.zero(diagonal, blockSize), true))
                .values();
    }

    /**
     * T as equations, in local axes: for each fixed dof, terms that add up to zero. The dof itself comes first, with the
     * coefficient 1, and the others are free. A dof that is held has no others.
     */
    public List<List<Term>> eliminations() {
        return map.equations(new int[0]);
    }

    /**
     * The same for one load case, with its own supports and those that hold a free body. The equations are homogeneous:
     * where the case has a {@link #motion}, each sum has the value that it takes there.
     */
    public List<List<Term>> eliminations(int loadCase) {
        return map.equations(held(loadCase));
    }

    /** The ties as equations in local axes, each with its tied dof first. */
    public List<Link.Equation> tieEquations() {
        return model.attachments().links().stream()
                .filter(Link.Tie.class::isInstance)
                .flatMap(link -> Glue.ties((Link.Tie) link, unknowns).stream())
                .map(tie -> new Link.Equation(
                        tie.origin(), unknowns.terms(tie.form().merged())))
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
        double mass = members.mass()
                + model.attachments().pointMasses().stream()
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
