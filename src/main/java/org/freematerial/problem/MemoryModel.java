package org.freematerial.problem;

import org.freematerial.fem.Structure;
import org.freematerial.linalg.direct.FactorCost;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.mesh.Mesh;
import org.freematerial.solve.linear.LinearSolvers;

/**
 * The heap that a run needs, from counts alone, so that a mesh can be judged before it is built. It counts the arrays
 * that are alive together under the leanest method that the problem allows. A factor that is not forced comes on top, and
 * is chosen only where it fits. The sums are in floating point, so absurd counts give a huge answer and never a negative one.
 *
 * @param nodesPerElement the mean
 * @param components the unknowns of a node in one load case: 2, 3 or 6
 * @param cases the load cases that are optimized together; 1 for an analysis
 * @param designVariables those of one element: 6 or 21 for free material, 1 for a sheet or a density, 9 for each layer
 *     of a laminate, and 0 for an analysis
 * @param congruent whether all elements have one shape, as in a box, and so share their strain operators
 */
public record MemoryModel(
        long nodes,
        long elements,
        double nodesPerElement,
        int components,
        int cases,
        int designVariables,
        boolean congruent,
        Limits limits) {
    /** The entries of the longest array, which must hold a matrix on the driver. */
    public static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Classes, buffers and Spark's own objects. */
    private static final double PROCESS_BYTES = 64 << 20;

    /** What a collector needs beyond the live objects. */
    private static final double HEADROOM = 1.25;

    /** The vectors that an eigensolver keeps for each mode that it seeks. */
    private static final double VECTORS_PER_MODE = 13;

    /** The modes that an optimization follows in each inequality. */
    private static final int FOLLOWED_MODES = 8;

    /** Newton's method gives up to so many modes a field of their own, while a factorization stays this cheap. */
    private static final int MOST_MODE_FIELDS = 6;

    private static final double FLOPS_FOR_MODE_FIELDS = 3e10;

    /** With the matrix on the executors: the share of its size that the driver has, as the seam and the coarse levels with their parts. */
    private static final double COARSE_SHARE = 0.45;

    /**
     * What limits and modes add.
     *
     * @param adjoints whether a limit depends on the displacements, and so doubles the fields
     * @param inequalities on modes: one for vibration, and one for buckling in each load case
     * @param modes that an analysis finds, in all
     * @param factor that of the stiffness where the method factors its Newton system; otherwise {@link #NO_FACTOR}
     */
    public record Limits(boolean adjoints, int inequalities, int modes, FactorCost factor) {
        public static final FactorCost NO_FACTOR = new FactorCost(0, 0);
        public static final Limits NONE = new Limits(false, 0, 0, NO_FACTOR);

        public boolean factors() {
            return factor.entries() > 0;
        }

        public Limits with(FactorCost other) {
            return new Limits(adjoints, inequalities, modes, other);
        }
    }

    /** Without limits and modes. */
    public MemoryModel(
            long nodes,
            long elements,
            double nodesPerElement,
            int components,
            int cases,
            int designVariables,
            boolean congruent) {
        this(nodes, elements, nodesPerElement, components, cases, designVariables, congruent, Limits.NONE);
    }

    /** Of a problem whose method does not factor. */
    public static MemoryModel of(Problem problem) {
        Structure structure = problem.structure();
        Mesh mesh = structure.mesh();
        Stability stability = problem.stability().orElse(new Stability(0, 0, 0));
        boolean buckles = stability.bucklingFactor() > 0;
        return new MemoryModel(
                mesh.nodes(),
                mesh.elements(),
                (double) mesh.connectivity().length / mesh.elements(),
                structure.components(),
                structure.cases(),
                problem.design()
                        .amounts()
                        .variables(
                                mesh.dimension(),
                                problem.design()
                                        .plies()
                                        .map(plies -> plies.angles().length)
                                        .orElse(0)),
                mesh.grid().isPresent(),
                new Limits(
                        buckles
                                || problem.stress().isPresent()
                                || !problem.displacement().isEmpty()
                                || problem.plyFailure().isPresent(),
                        (buckles ? structure.cases() : 0) + (stability.vibrationEigenvalue() > 0 ? 1 : 0),
                        0,
                        Limits.NO_FACTOR));
    }

    /** Of a problem whose limits are met by Newton's method, with a factor. */
    public static MemoryModel ofNewton(Problem problem) {
        Structure structure = problem.structure();
        MemoryModel lean = of(problem);
        return lean.with(lean.limits.with(SymbolicCholesky.estimate(
                structure.pattern(), structure.layout(1).coordinates(), lean.components)));
    }

    public MemoryModel with(Limits other) {
        return new MemoryModel(nodes, elements, nodesPerElement, components, cases, designVariables, congruent, other);
    }

    /** The same with fewer load cases. */
    public MemoryModel withCases(int fewer) {
        int inequalities = limits.inequalities < cases ? limits.inequalities : limits.inequalities - cases + fewer;
        return new MemoryModel(
                nodes,
                elements,
                nodesPerElement,
                components,
                fewer,
                designVariables,
                congruent,
                new Limits(limits.adjoints, inequalities, limits.modes, limits.factor));
    }

    /**
     * The factor of the stiffness where only counts are known. It has the entries of a square or a cube, and the operations
     * of a slender mesh, which affords more modes a field. So it errs toward more memory.
     */
    public FactorCost compactFactor() {
        double levels = Math.log((double) nodes + 1) / Math.log(2);
        double block = components * components;
        return components == 3
                ? new FactorCost(
                        2 * block * components * nodes * nodes,
                        Math.min(12, 0.65 * levels) * block * Math.pow((double) nodes, 4.0 / 3))
                : new FactorCost(
                        10 * block * components * Math.pow((double) nodes, 1.5),
                        Math.min(3.9, 0.2 * levels) * block * nodes * levels);
    }

    /** The heap of one process that is both driver and executor: the threads engine, or Spark's local mode. */
    public long localBytes() {
        return localBytes(Placement.DRIVER);
    }

    public long localBytes(Placement placement) {
        return heap(driverArrays(placement) + shardArrays(placement));
    }

    /** The driver's heap on a cluster. */
    public long driverBytes(Placement placement) {
        return heap(driverArrays(placement));
    }

    /** The heap of each of so many executors. */
    public long executorBytes(Placement placement, int executors) {
        return heap(shardArrays(placement) / executors);
    }

    /** Whether the matrix that the driver would hold is longer than an array can be. */
    public boolean exceedsArrays() {
        double size = (double) components * (cases > LinearSolvers.FEW_CASES ? 1 : cases);
        return blocks() * size * size > LONGEST_ARRAY;
    }

    /** On the executors, the Newton matrix couples any number of load cases. */
    private double shardedEntries() {
        return blocks() * components * components * (cases == 1 ? 1 : (double) cases * cases + 1);
    }

    private double driverArrays(Placement placement) {
        if (placement != Placement.EXECUTORS) {
            return driverArrays();
        }
        return meshBytes()
                + Double.BYTES
                        * (COARSE_SHARE * shardedEntries() + (6 + 24.0 * cases) * components * nodes + resultEntries());
    }

    /** Shards repeat the nodes of the seam, which adds a sixth to the matrix and to about 36 vectors. */
    private double shardArrays(Placement placement) {
        return shardArrays()
                + (placement == Placement.EXECUTORS
                        ? Double.BYTES * (1.5 * shardedEntries() + 42.0 * components * cases * nodes)
                        : 0);
    }

    private double meshBytes() {
        return 64.0 * nodes + (32 + 12 * nodesPerElement) * elements + 12 * blocks();
    }

    private double resultEntries() {
        return (designVariables + 8.0 * cases + 12) * elements;
    }

    private static long heap(double arrays) {
        return (long) (PROCESS_BYTES + HEADROOM * arrays);
    }

    /** The mesh, the condensed matrix and the stiffness with their preconditioners, Krylov vectors, and the result. */
    private double driverArrays() {

        double blockSize = (double) components * cases;
        // Beyond a few load cases, their matrix is applied from the shards' states, and not formed.
        boolean matrixFree = cases > LinearSolvers.FEW_CASES;
        double single = blocks() * components * components;
        double matrixEntries = single * (cases == 1 ? 1 : matrixFree ? 2 : (double) cases * cases + 1);
        double vectors = (limits.adjoints ? 80 : 60) * blockSize * nodes;

        double systems = 2.2 * matrixEntries + (matrixFree ? (2.0 * designVariables + 6) * elements : 0);
        if (limits.factors()) {
            // Newton's matrix is held over the nodes and over the free unknowns, and arrives from the shards in parts.
            // The factors of the stiffness and of the convex start stay.
            double fields = fields();
            systems = Math.max(systems, 3 * blocks() * components * components * fields * fields)
                    + limits.factor.entries() * (fields * fields + (double) cases * cases + 2);
        }
        return meshBytes() + Double.BYTES * (systems + modeEntries() + vectors + resultEntries());
    }

    /** Each inequality has its second matrix and a shifted one, at the design and at a trial. */
    private double modeEntries() {
        int modes = limits.modes + FOLLOWED_MODES * limits.inequalities;
        double matrices = 4 * limits.inequalities + (limits.modes > 0 ? 3 : 0);
        double sought = limits.inequalities > 0 ? FOLLOWED_MODES : limits.modes;
        return matrices * blocks() * components * components
                + (VECTORS_PER_MODE * sought + 2.0 * modes) * components * nodes;
    }

    /** The unknowns of Newton's system for each of the stiffness. */
    private double fields() {
        int others = (limits.adjoints ? 2 : 1) * cases;
        if (limits.inequalities == 0) {
            return others;
        }
        double affordable = Math.cbrt(FLOPS_FOR_MODE_FIELDS / limits.factor.flops());
        int first = Math.cbrt(10) * affordable >= others + 1 ? 1 : 0;
        return others + Math.max(first, Math.floor(Math.min(MOST_MODE_FIELDS, affordable - others)));
    }

    /** Two generations of design, duals, scaling and steps, the shards' patterns, and their strain operators. */
    private double shardArrays() {
        if (designVariables == 0) {
            return 0;
        }
        double state = 2 * (6.0 * designVariables + 12) + 3 * nodesPerElement * components * cases / 4;
        if (limits.factors()) {
            // Each element keeps its answer to every unknown of its nodes, and its curvature.
            state += (nodesPerElement * components * fields() + 2.0 * designVariables) * designVariables;
        }
        double operators = congruent ? 0 : nodesPerElement * nodesPerElement * (components == 6 ? 48 : components);
        double patterns = 2 * nodesPerElement * (nodesPerElement + 3);
        return (Double.BYTES * (state + operators) + patterns) * elements;
    }

    /** Node pairs in the lower triangle. Neighbours share about half of a solid's pairs, and fewer of a surface's. */
    private double blocks() {
        double distinct = components == 3 ? 0.47 : 0.7;
        return nodes + distinct * elements * nodesPerElement * (nodesPerElement - 1) / 2;
    }
}
