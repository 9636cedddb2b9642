package org.freematerial.fem.shell;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Interpolation;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.Region;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Analysis;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;

/** Shell models of any element type, for tests. */
final class Shells {
    static final Origin FILE = new Origin("test", 1);
    static final double[] ZERO = new double[3];
    static final List<ElementType> TYPES =
            List.of(ElementType.TRI3, ElementType.TRI6, ElementType.QUAD4, ElementType.QUAD8, ElementType.QUAD9);

    /** From the unit square to space. */
    interface Chart {
        double[] at(double u, double v);
    }

    private Shells() {}

    static double[] vector(double x, double y, double z) {
        return new double[] {x, y, z};
    }

    /**
     * A grid of cells, each a quadrilateral or two triangles. Inner corners are moved by up to {@code distortion} cells.
     *
     * @param types take turns from cell to cell; all linear, or all quadratic
     */
    static Mesh grid(int along, int across, double distortion, Chart chart, ElementType... types) {
        MeshBuilder builder = new MeshBuilder();
        Set<Long> made = new HashSet<>();
        long element = 0;
        for (int cell = 0; cell < along * across; cell++) {
            int i = cell / across;
            int j = cell % across;
            ElementType type = types[(i + j) % types.length];
            int[][] square = {{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}};
            int[][] pieces = type.corners() == 4 ? new int[][] {{0, 1, 2, 3}} : new int[][] {{0, 1, 3}, {1, 2, 3}};
            for (int[] piece : pieces) {
                long[] ids = new long[type.nodes()];
                for (int a = 0; a < ids.length; a++) {
                    double[] shares = Interpolation.of(piece.length == 4 ? ElementType.QUAD4 : ElementType.TRI3)
                            .values(type.referenceCoordinate(a, 0), type.referenceCoordinate(a, 1));
                    double[] sum = new double[4];
                    for (int k = 0; k < piece.length; k++) {
                        int[] c = square[piece[k]];
                        boolean inner = c[0] % along != 0 && c[1] % across != 0;
                        double shift = inner ? distortion : 0;
                        sum[0] += shares[k] * c[0];
                        sum[1] += shares[k] * c[1];
                        sum[2] += shares[k] * (c[0] + shift * Math.sin(5.0 * c[0] + 11.0 * c[1])) / along;
                        sum[3] += shares[k] * (c[1] + shift * Math.cos(7.0 * c[0] + 3.0 * c[1])) / across;
                    }
                    ids[a] = 1 + Math.round(2 * sum[0]) * (2L * across + 1) + Math.round(2 * sum[1]);
                    if (made.add(ids[a])) {
                        double[] at = chart.at(sum[2], sum[3]);
                        builder.node(FILE, ids[a], at[0], at[1], at[2]);
                    }
                }
                builder.element(FILE, ++element, type, ids);
            }
        }
        return builder.build(FILE);
    }

    /** A square grid with so many steps from node to node along a side. */
    static Mesh square(ElementType type, int steps, double distortion, Chart chart) {
        int cells = type.isQuadratic() ? steps / 2 : steps;
        return grid(cells, cells, distortion, chart, type);
    }

    static Material isotropic(double young, double poisson) {
        double[] solid = Elasticity.isotropic(young, poisson);
        return new Material("isotropic", Elasticity.planeStress(solid), Elasticity.transverseShear(solid), 0);
    }

    static Section.Shell section(double young, double poisson, double thickness) {
        return Section.Shell.homogeneous(FILE, thickness, Optional.of(isotropic(young, poisson)));
    }

    static Region nodes(Mesh mesh, Predicate<double[]> where) {
        return Region.ofNodes(IntStream.range(0, mesh.nodes())
                .filter(node -> where.test(mesh.position(node)))
                .toArray());
    }

    /** The nodes at which one coordinate has a value. */
    static Region plane(Mesh mesh, int axis, double value) {
        return nodes(mesh, at -> Math.abs(at[axis] - value) <= mesh.slack());
    }

    static Region point(double... at) {
        return new Region.Box(at, at);
    }

    static Support fix(Region where, Dof... dofs) {
        return new Support(FILE, where, dofs.length == 0 ? Dof.ALL : Set.of(dofs), false);
    }

    static Load total(Region where, double[] force, double[] moment) {
        return new Load(FILE, where, new Load.Total(force, moment));
    }

    static Model model(Mesh mesh, Section.Shell section, List<Support> supports, Load... loads) {
        return Model.of(FILE, mesh, Model.Kind.SHELL, section)
                .withSupports(supports)
                .withLoadCases(List.of(new LoadCase(FILE, "main", 1, 1, List.of(loads))));
    }

    /** A vector turned by 0.7 about z and then by 1.1 about x. */
    static double[] turned(double[] a) {
        double y = Math.sin(0.7) * a[0] + Math.cos(0.7) * a[1];
        return vector(
                Math.cos(0.7) * a[0] - Math.sin(0.7) * a[1],
                Math.cos(1.1) * y - Math.sin(1.1) * a[2],
                Math.sin(1.1) * y + Math.cos(1.1) * a[2]);
    }

    /** The least compliance with equal layers, to a gap of 1e-7. */
    static Problem problem(Structure structure, int layers, double volumeFraction) {
        double[] fractions = new double[layers];
        Arrays.fill(fractions, 1.0 / layers);
        boolean[] passive = new boolean[structure.mesh().elements()];
        return new Problem(
                "test",
                structure,
                new DesignSpace(DesignModel.LAMINATE, 1e-5, 1, false, new double[0], passive, fractions, false),
                new Goal.MinCompliance(volumeFraction, false),
                new SolverSettings(1e-7, 60, SolverKind.DIRECT, Variant.DEFAULT));
    }

    static Solution analyze(Model model) {
        try (Workers workers = new Workers(1)) {
            return Analysis.run(Structure.of(model), SolverKind.DIRECT, workers);
        }
    }

    static CaseResponse response(Model model) {
        return analyze(model).cases().get(0);
    }

    /** The six unknowns of the node at a point. */
    static double[] motion(Model model, CaseResponse response, double... at) {
        int node = point(at).nodes(model.mesh(), FILE)[0];
        return Arrays.copyOfRange(response.displacement(), 6 * node, 6 * node + 6);
    }
}
