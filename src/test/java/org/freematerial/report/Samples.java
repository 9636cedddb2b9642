package org.freematerial.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.design.Field;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.method.Iteration;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.result.Run;

/** Made-up runs of any size and outcome, for which nothing is solved. Their responses are noise, which compresses worst. */
final class Samples {
    static final String AWKWARD = "</script><b>\"x\"&<!--";
    private static final Origin NOWHERE = Origin.UNKNOWN;

    private Samples() {}

    /** A cantilever of 2 by 1 (by 1) with two load cases and a passive tip. Its material fades from the top down. */
    static Run cantilever(Model.Kind kind, int cellsAcross, Status status) {
        int dimension = kind == Model.Kind.SOLID ? 3 : 2;
        Mesh mesh = BoxMesh.of(
                NOWHERE,
                Arrays.copyOf(new double[] {2, 1, 1}, dimension),
                Arrays.copyOf(new int[] {2 * cellsAcross, cellsAcross, cellsAcross}, dimension));
        Section section = kind == Model.Kind.SHELL
                ? Section.Shell.homogeneous(NOWHERE, 0.01, Optional.empty())
                : new Section.Continuum(NOWHERE, 1, false, Optional.empty());
        Structure structure = Structure.of(Model.of(NOWHERE, mesh, kind, section)
                .withSupports(List.of(new Support(NOWHERE, end(0), Dof.ALL, false)))
                .withLoadCases(List.of(pull(AWKWARD, 1, 0, 0), pull("=1+1", 0, -1, 0))));
        int layers = kind == Model.Kind.SHELL ? 3 : 1;
        Design design = design(mesh, layers, centre -> centre.y() * (0.75 + 0.25 * Math.cos(6 * centre.x())));
        double[] fractions =
                IntStream.range(0, layers).mapToDouble(layer -> 1.0 / layers).toArray();
        Problem problem = new Problem(
                AWKWARD,
                structure,
                new DesignSpace(DesignModel.FMO, 0, 1, false, new double[0], design.passive(), fractions, false),
                new Goal.MinCompliance(0.4, false),
                new SolverSettings(1e-4, 50, SolverKind.AUTO, Variant.DEFAULT));
        List<Iteration> history = IntStream.range(0, 5)
                .mapToObj(n -> new Iteration(
                        n, 8 + 1.0 / (1 + n), 8 - Math.pow(0.1, n), n == 4 ? 8 : Double.NaN, Math.pow(0.1, n), 1, 0, n))
                .toList();
        Optional<Problem> optimized = Optional.of(problem).filter(any -> status != Status.ANALYZED);
        return new Run(
                AWKWARD,
                structure,
                optimized,
                solution(structure, design, status),
                history,
                "name: " + AWKWARD,
                "threads",
                "none");
    }

    private static Region end(double x) {
        return new Region.Box(new double[] {x, 0, 0}, new double[] {x, 1, 1});
    }

    private static LoadCase pull(String name, double... force) {
        return new LoadCase(
                NOWHERE, name, 0.5, 1, List.of(new Load(NOWHERE, end(2), new Load.Total(force, new double[3]))));
    }

    /** All stiffness lies along x in the first layer, and along y in the others. */
    private static Design design(Mesh mesh, int layers, ToDoubleFunction<Vec> amountAt) {
        int order = mesh.dimension() == 3 ? 6 : 3;
        int entries = order * (order + 1) / 2;
        double[] amount = new double[mesh.elements() * layers];
        double[] elasticity = new double[entries * amount.length];
        boolean[] passive = new boolean[mesh.elements()];
        for (int cell = 0; cell < amount.length; cell++) {
            int element = cell / layers;
            Vec centre = new Vec(mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2));
            passive[element] = centre.x() > 1.8;
            amount[cell] = amountAt.applyAsDouble(centre) / (1 + cell % layers);
            elasticity[entries * cell + (cell % layers == 0 ? 0 : order)] = amount[cell];
        }
        return new Design(layers, elasticity, new double[layers > 1 ? 3 * amount.length : 0], amount, passive);
    }

    private static Solution solution(Structure structure, Design design, Status status) {
        Random random = new Random(1);
        int nodes = structure.mesh().nodes();
        int cells = design.amount().length;
        List<CaseResponse> cases = structure.model().loadCases().stream()
                .map(loadCase -> new CaseResponse(
                        loadCase.name(),
                        0.5,
                        8,
                        1,
                        random.doubles((long) nodes * structure.components()).toArray(),
                        new double[0],
                        random.doubles((long) cells * design.tensorSize()).toArray(),
                        0))
                .toList();
        List<Field> fields = List.of(
                new Field("mode_1", true, 3, random.doubles(3L * nodes).toArray()),
                new Field("margin_=1+1", false, 1, random.doubles(cells, -1, 1).toArray()),
                new Field(AWKWARD, true, 1, random.doubles(nodes).toArray()));
        return new Solution(
                status,
                status == Status.OPTIMAL ? "" : "the reason " + AWKWARD,
                design,
                cases,
                8,
                OptionalDouble.of(0.4),
                OptionalDouble.of(7.99932),
                OptionalDouble.of(8.5e-5),
                OptionalDouble.of(20),
                4,
                0,
                structure.freeDofs(),
                "direct",
                Map.of("assembly", 1.5),
                new HashMap<>(Map.of("bucklingFactor", 1.25)),
                fields);
    }
}
